import { type DeclaredDependency, EDGE_TYPES } from '../../../prepare/analyses/declared.js';
import { queries } from '../../../prepare/queries.js';
import { plural } from '../../base/format.js';
import { groupBy } from '../../base/util.js';
import { sections, shortTable, wrap } from '../output/layout.js';
import { statusText } from '../output/phrases.js';
import { question } from '../question.js';

export const deps = question<DeclaredDependency[], { type?: string }>({
  usage: 'deps',
  describe: 'Declared dependencies and what is installed for them',
  options: { type: { type: 'string', choices: EDGE_TYPES, describe: 'Show only dependencies of this type' } },
  examples: [['deps --type dev', 'Only devDependencies']],
  query: ({ type }) => queries.deps(type),
  print(rows, screen) {
    const several = rows.some(({ workspace }) => workspace !== rows[0].workspace);
    const totals = [...groupBy(rows, ({ type }) => type)].map(([type, items]) => `${items.length} ${type}`).join(', ');
    return sections(
      shortTable(
        screen,
        [
          { title: 'workspace', cell: ({ workspace }) => (several ? workspace : ''), keepEnd: true },
          { title: 'name', cell: ({ name }) => name },
          { title: 'type', cell: ({ type }) => (type === 'prod' ? type : screen.dim(type)) },
          { title: 'declared', cell: ({ declared }) => declared ?? 'unknown' },
          { title: 'installed', cell: ({ installed, path }) => installed ?? (path === null ? '' : 'no version') },
          { cell: ({ status }) => statusText(screen, status) },
        ],
        rows,
        40,
      ),
      wrap(screen, `${plural(rows.length, 'dependency', 'dependencies')}${totals && `: ${totals}`}`),
    );
  },
});
