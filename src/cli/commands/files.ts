import type { PackageFiles } from '../../../prepare/analyses/files.js';
import { explainChoice } from '../../../prepare/analyses/find.js';
import { queries } from '../../../prepare/queries.js';
import { formatBytes, labelOf, listSome, plural } from '../../base/format.js';
import { wholeNumber } from '../options.js';
import { bar, sections, shortTable, wrap } from '../output/layout.js';
import { question } from '../question.js';

export const files = question<PackageFiles, { package: string; depth?: string }>({
  usage: 'files <package>',
  describe: "A package's files, bundled packages and commands",
  positionals: { package: 'A name with an optional @range, or a path' },
  options: { depth: { type: 'string', describe: 'Show this many levels, and one total for each deeper folder' } },
  examples: [['files typescript --depth 1', 'Only the top level']],
  query: (args) => queries.files(args.package, wholeNumber('depth', args.depth)),
  remark: (result, graph, args) => explainChoice(graph, args.package, result),
  print(result, screen, { depth }) {
    const bins = shortTable(
      screen,
      [
        { cell: ({ name }) => name },
        { cell: ({ file }) => `→ ${file}` },
        { cell: ({ links }) => screen.dim(links.length > 0 ? `linked at ${listSome(links, 1)}` : 'not linked') },
      ],
      result.bins,
      5,
      2,
    );
    const bundled = listSome(result.bundled.map(labelOf), screen.limit ?? 8);
    return sections(
      wrap(
        screen,
        `${screen.bold(labelOf(result))}: ${formatBytes(result.size)} in ${plural(result.count, 'file')} ${screen.dim(`at ${result.path}`)}`,
      ),
      shortTable(
        screen,
        [
          { cell: ({ path }) => path, keepEnd: true },
          {
            cell: ({ path, files: count }) => screen.dim(path.endsWith('/') ? plural(count, 'file') : ''),
            number: true,
          },
          { cell: ({ size }) => formatBytes(size), number: true },
          { cell: ({ size }) => bar(screen, size, result.files[0].size) },
        ],
        result.files,
        20,
        2,
      ),
      depth === undefined && result.count > 21 && screen.limit === undefined
        ? [screen.dim('--depth 1 adds them up by folder.')]
        : [],
      bundled ? [screen.bold(`Bundles ${plural(result.bundled.length, 'package')}`), ...wrap(screen, bundled, 2)] : [],
      bins.length > 0 ? [screen.bold('Commands'), ...bins] : [],
    );
  },
  rows: (result) => result.files,
});
