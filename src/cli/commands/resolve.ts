import { DepqueryError } from '../../base/errors.js';
import { memoize } from '../../base/util.js';
import type { Command } from '../command.js';
import { FORMAT_OPTIONS, INPUT_OPTIONS, NETWORK_OPTIONS } from '../options.js';
import { render } from '../render.js';
import { notice, writeLines } from '../terminal.js';

interface Args {
  specs: string[];
  highest?: boolean;
  lowest?: boolean;
}

interface Resolved {
  spec: string;
  name: string;
  version: string | null;
  /** The version that it would be, if that were old enough for the package manager. */
  heldByAge: string | null;
  error: string | null;
}

export const resolve: Command<Args> = {
  usage: 'resolve <specs..>',
  describe: 'The version npm would install for a range',
  positionals: { specs: 'name@range or name@tag' },
  options: {
    highest: { type: 'boolean', describe: 'The highest version in the range, even if npm would pass it over' },
    lowest: { type: 'boolean', describe: 'The lowest version in the range' },
    cwd: INPUT_OPTIONS.cwd,
    ...NETWORK_OPTIONS,
    ...FORMAT_OPTIONS,
  },
  examples: [['resolve "eslint@~5.15.0" react@next', 'Print one version on each line']],
  async run(args) {
    if (args.highest && args.lowest) throw new DepqueryError('Give --highest or --lowest, not both.');
    const { chooseVersion, clientAt, fetchPackument, parsePackageSpec, tooYoungText } = await import(
      '../../registry/resolve.js'
    );
    const wanted = args.specs.map((written) => ({ written, ...parsePackageSpec(written) }));
    const client = await clientAt(args.cwd ?? '.', args);
    const packumentOf = memoize((name: string) =>
      fetchPackument(client, name, 'short', !wanted.some((item) => item.name === name && item.spec.includes('-'))),
    );
    const choice = args.highest ? 'highest' : args.lowest ? 'lowest' : 'npm';
    const results = await Promise.all(
      wanted.map(async ({ written, name, spec }): Promise<Resolved> => {
        try {
          const { version, heldByAge = null } = chooseVersion(
            await packumentOf(name),
            spec,
            client.rulesFor(name),
            choice,
          );
          return { spec: written, name, version, heldByAge, error: null };
        } catch (error) {
          if (!(error instanceof DepqueryError)) throw error;
          return { spec: written, name, version: null, heldByAge: null, error: error.message };
        }
      }),
    );
    const print = (rows: Resolved[]): string[] => rows.flatMap(({ version }) => version ?? []);
    await writeLines(await render(results, { print, textByDefault: true }, args));
    for (const { name, heldByAge, error } of results) {
      if (heldByAge) notice(tooYoungText(name, heldByAge, client.rulesFor(name)));
      if (error) notice(`error: ${error}`);
    }
    return results.some(({ error }) => error) ? 2 : 0;
  },
};
