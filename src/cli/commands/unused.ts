import { leftAlone, type Unused } from '../../../prepare/analyses/unused.js';
import type { Graph, Package } from '../../../prepare/graph/types.js';
import { queries } from '../../../prepare/queries.js';
import { formatBytes, labelOf, listSome, plural } from '../../base/format.js';
import { patchHint } from '../output/fixes.js';
import { sections, shortTable, wrap } from '../output/layout.js';
import { qualified } from '../output/phrases.js';
import { question } from '../question.js';

function leftAloneText(graph: Graph): string {
  const { withoutCode, toolkits } = leftAlone(graph);
  const sentence = (packages: Package[], cause: string): string[] =>
    packages.length > 0
      ? [
          `Not checked, because ${cause}: ${listSome(
            packages.map((pkg) => pkg.name ?? labelOf(pkg)),
            3,
          )}.`,
        ]
      : [];
  return [
    ...sentence(withoutCode, `${withoutCode.length > 1 ? 'they have' : 'it has'} no code that imports a package`),
    ...sentence(toolkits, `${toolkits.length > 1 ? 'they hold' : 'it holds'} tools for other workspaces`),
  ].join(' ');
}

export const unused = question<Unused[]>({
  usage: 'unused',
  describe: 'Production dependencies that nothing uses, and what dropping each frees',
  examples: [['unused --fail-if-any', 'Fail a build that ships a dependency for nothing']],
  query: queries.unused,
  footer: leftAloneText,
  print(findings, screen, { incomplete }) {
    if (findings.length === 0)
      return [
        incomplete
          ? 'None of the dependencies that could be judged is unused.'
          : screen.green('No unused dependencies were found.'),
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
