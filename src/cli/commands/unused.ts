import type { Unused } from '../../../prepare/analyses/unused.js';
import { queries } from '../../../prepare/queries.js';
import { formatBytes, plural } from '../../base/format.js';
import { patchHint } from '../output/fixes.js';
import { sections, shortTable, wrap } from '../output/layout.js';
import { qualified } from '../output/phrases.js';
import { question } from '../question.js';

export const unused = question<Unused[]>({
  usage: 'unused',
  describe: 'Production dependencies that nothing uses, and what dropping each frees',
  examples: [['unused --fail-if-any', 'Fail a build that ships a dependency for nothing']],
  query: queries.unused,
  print(findings, screen, { incomplete }) {
    if (findings.length === 0)
      return [
        incomplete
          ? 'None of the dependencies that could be judged is unused.'
          : screen.green('No unused dependencies.'),
      ];
    return sections(
      [screen.bold(`${plural(findings.length, 'unused dependency', 'unused dependencies')}.`)],
      shortTable(
        screen,
        [
          { title: 'dependency', cell: ({ name, type }) => qualified(screen, name, type !== 'prod' && type) },
          { title: 'declared in', cell: (item) => item.fixes[0].edits[0].file, keepEnd: true },
          { title: 'frees', cell: ({ frees }) => (frees === null ? 'unknown' : formatBytes(frees)), number: true },
        ],
        findings,
        20,
        2,
      ),
      wrap(
        screen,
        'No import, script, config file or peer needs them. A name that is worked out at run time cannot be seen, so run your tests after you drop one.',
      ),
      patchHint(
        screen,
        findings.flatMap(({ fixes }) => fixes),
        'unused',
      ),
    );
  },
  fixes: (findings) => findings.flatMap(({ fixes }) => fixes),
  rows: (findings) => findings.map(({ fixes: _, ...finding }) => finding),
});
