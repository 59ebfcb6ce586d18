import { type Tagged, tagsOf } from '../../../prepare/analyses/wording.js';
import { queries } from '../../../prepare/queries.js';
import type { PackageRef } from '../../../prepare/query/plain.js';
import { plural } from '../../base/format.js';
import { unique } from '../../base/util.js';
import type { Command } from '../command.js';
import { sections, shortTable, wrap } from '../output/layout.js';
import { commandText } from '../output/phrases.js';
import type { PackageArgs } from '../packages.js';
import { explainAbsent, FROM_FILE_OPTION, withListed } from '../packages.js';
import { question } from '../question.js';

const listing = question<(PackageRef & Tagged)[], PackageArgs>({
  usage: 'list [packages..]',
  aliases: ['ls'],
  describe: 'Installed packages',
  positionals: { packages: 'Names or globs, each with an optional @range' },
  options: FROM_FILE_OPTION,
  examples: [
    ['list "@babel/*"', 'One scope'],
    ['list "semver@<7"', 'Old copies of semver'],
    ['list --from-file incident.csv --fail-if-any', 'Fail if a release on that list is installed'],
  ],
  query: ({ packages }) => queries.list(packages),
  remark: (_, graph, args) => explainAbsent(graph, args),
  review: ({ review }) => review,
  draw: true,
  print(rows, screen, { packages = [], review }) {
    if (rows.length === 0) return packages.length > 0 ? [] : ['No packages.'];
    const counts = `${plural(rows.length, 'package')}, ${plural(unique(rows.map(({ name }) => name)).length, 'name')}.`;
    const hint =
      packages.length > 0 || rows.length < 30 ? '' : ` Narrow it down: ${commandText(screen, 'list', '*eslint*')}`;
    return sections(
      shortTable(
        screen,
        [
          { title: 'name', cell: ({ name }) => name ?? '' },
          { title: 'version', cell: ({ version }) => version ?? '' },
          { cell: (row) => screen.yellow(tagsOf(row)) },
          { title: 'path', cell: ({ path }) => screen.dim(path), keepEnd: true },
        ],
        rows,
        review ? Infinity : 30,
      ),
      wrap(screen, counts + hint),
    );
  },
});

export const list: Command<PackageArgs> = { ...listing, run: async (args) => listing.run(await withListed(args)) };
