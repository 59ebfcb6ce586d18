import { type PackageRef, refOf } from '../../../prepare/query/plain.js';
import { DepqueryError } from '../../base/errors.js';
import { formatBytes, formatNumber, labelOf, listSome, plural } from '../../base/format.js';
import { unique } from '../../base/util.js';
import { NoProject } from '../../collect/project/find.js';
import type { PackageInfo } from '../../registry/info.js';
import type { Command, CommonArgs } from '../command.js';
import { openInput } from '../input.js';
import { FORMAT_OPTIONS, NETWORK_OPTIONS, PROJECT_OPTIONS } from '../options.js';
import { sections, wrap } from '../output/layout.js';
import type { Screen } from '../output/screen.js';
import { render } from '../render.js';
import { notice, writeLines } from '../terminal.js';

interface Args {
  package: string;
  downloadsUrl?: string;
}

/** `installed` is null outside a project. */
type Result = PackageInfo & { installed: PackageRef[] | null };

const LABEL_WIDTH = 14;

async function installedCopies(name: string, args: CommonArgs): Promise<PackageRef[] | null> {
  try {
    const { packages } = await (await openInput(args)).graph([]);
    return packages.filter((pkg) => pkg.name === name).map(refOf);
  } catch (error) {
    if (!(error instanceof DepqueryError)) throw error;
    if (!(error instanceof NoProject)) notice(`warning: the installed copies are unknown. ${error.message}`);
    return null;
  }
}

function print(info: Result, screen: Screen): string[] {
  const unknown = screen.dim('unknown');
  const pairs = (object: Record<string, unknown> | null, most: number): string =>
    listSome(
      Object.entries(object ?? {}).map(([key, value]) => `${key} ${value}`),
      screen.limit ?? most,
    );
  const files = info.fileCount === null ? '' : ` in ${plural(info.fileCount, 'file')}`;
  const versions = unique((info.installed ?? []).map(({ version }) => version ?? 'no version')).join(', ');
  const facts: Record<string, string | null> = {
    license: info.license ?? unknown,
    published: info.published?.slice(0, 10) ?? unknown,
    size: info.unpackedSize === null ? unknown : formatBytes(info.unpackedSize) + files,
    downloads:
      info.weeklyDownloads === null
        ? screen.dim(`unknown: ${info.downloadsError}`)
        : `${formatNumber(info.weeklyDownloads)} a week`,
    homepage: info.homepage,
    repository: info.repository,
    bugs: info.bugs,
    'dist-tags': pairs(info.distTags, 6) || unknown,
    engines: pairs(info.engines, 6),
    dependencies: pairs(info.dependencies, 12) || 'none',
    peers: pairs(info.peerDependencies, 8),
    optional: pairs(info.optionalDependencies, 8),
    installed:
      info.installed &&
      (versions ? `${versions} (${plural(info.installed.length, 'copy', 'copies')})` : 'not in this project'),
  };
  return sections(
    [screen.bold(labelOf({ ...info, path: '' })), ...(info.description ? wrap(screen, info.description) : [])],
    info.deprecated ? wrap(screen, screen.yellow(`Deprecated: ${info.deprecated}`)) : [],
    Object.entries(facts).flatMap(([label, text]) =>
      text
        ? wrap(screen, text, LABEL_WIDTH).map((line, at) =>
            at === 0 ? screen.dim(label) + line.slice(label.length) : line,
          )
        : [],
    ),
  );
}

export const info: Command<Args> = {
  usage: 'info <package>',
  describe: 'What the registry says of a package',
  positionals: { package: 'A name with an optional @range or @tag' },
  options: {
    'downloads-url': { type: 'string', describe: "The address of npm's downloads API (or DEPQUERY_DOWNLOADS_URL)" },
    ...PROJECT_OPTIONS,
    ...NETWORK_OPTIONS,
    ...FORMAT_OPTIONS,
  },
  examples: [['info express@4', 'The newest express 4']],
  async run(args) {
    const { clientAt, parsePackageSpec } = await import('../../registry/resolve.js');
    const { packageInfo } = await import('../../registry/info.js');
    const { name, spec } = parsePackageSpec(args.package);
    const client = await clientAt(args.cwd ?? '.', args);
    const facts = await packageInfo(client, name, spec, args.downloadsUrl ?? process.env.DEPQUERY_DOWNLOADS_URL);
    await writeLines(
      await render<Result, Args>({ ...facts, installed: await installedCopies(name, args) }, { print }, args),
    );
    return 0;
  },
};
