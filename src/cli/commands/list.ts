import { explainNoMatch } from '../../../prepare/analyses/find.js';
import { type Tagged, tagsOf } from '../../../prepare/analyses/wording.js';
import { queries } from '../../../prepare/queries.js';
import type { PackageRef } from '../../../prepare/query/plain.js';
import { plural } from '../../base/format.js';
import { unique } from '../../base/util.js';
import { sections, shortTable, wrap } from '../output/layout.js';
import { commandText } from '../output/phrases.js';
import { question } from '../question.js';

export const list = question<(PackageRef & Tagged)[], { packages?: string }>({
  usage: 'list [packages]',
  describe: 'Installed packages',
  positionals: { packages: 'A name or a glob, with an optional @range' },
  examples: [
    ['list "@babel/*"', 'One scope'],
    ['list "semver@<7"', 'Old copies of semver'],
  ],
  query: ({ packages }) => queries.list(packages),
  remark: (rows, graph, { packages }) => (rows.length === 0 && packages ? explainNoMatch(graph, packages) : null),
  print(rows, screen, { packages }) {
    if (rows.length === 0) return packages ? [] : ['No packages.'];
    const counts = `${plural(rows.length, 'package')}, ${plural(unique(rows.map(({ name }) => name)).length, 'name')}.`;
    const hint = packages || rows.length < 30 ? '' : ` Narrow it down: ${commandText(screen, 'list', '*eslint*')}`;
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
        30,
      ),
      wrap(screen, counts + hint),
    );
  },
});
