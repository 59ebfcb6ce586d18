import { explainNoMatch } from '../../../prepare/analyses/find.js';
import type { Why } from '../../../prepare/analyses/why.js';
import { chainText, tagsOf } from '../../../prepare/analyses/wording.js';
import { queries } from '../../../prepare/queries.js';
import type { Plain, PlainEdge } from '../../../prepare/query/plain.js';
import { labelOf, listSome, plural } from '../../base/format.js';
import { unique } from '../../base/util.js';
import { cut, firstOf, sections, shortTable, wrap } from '../output/layout.js';
import { statusText } from '../output/phrases.js';
import type { Screen } from '../output/screen.js';
import { question } from '../question.js';

function directLabel({ name, type, from }: PlainEdge): string {
  const notes = [type === 'prod' ? '' : type, from.path === '.' ? '' : `in ${from.name ?? from.path}`].filter(Boolean);
  return notes.length > 0 ? `${name} (${notes.join(', ')})` : name;
}

function printCopy(screen: Screen, copy: Plain<Why>, rows: number): string[] {
  const title = [screen.bold(labelOf(copy)), screen.yellow(tagsOf(copy))].filter(Boolean).join('  ');
  const path = cut(screen, copy.path, Math.max(10, screen.width - screen.measure(title) - 2), true);
  const field = (label: string, text: string): string[] =>
    wrap(screen, `${screen.dim(label)} ${text}`, 2, label.length + 1);
  const direct = unique(copy.broughtInBy.map(directLabel));
  return [
    `${title}  ${screen.dim(path)}`,
    ...(direct.length > 0 ? field('brought in by', listSome(direct, screen.limit ?? 8)) : []),
    ...(copy.chain.length > 1 ? field('shortest chain', chainText(copy.chain)) : []),
    ...(copy.extraneous ? ['  Nothing in the project needs it.'] : []),
    ...shortTable(
      screen,
      [
        { cell: ({ from }) => `${screen.dim('←')} ${labelOf(from)}` },
        {
          cell: ({ version, range }) =>
            version === null
              ? screen.dim('range unknown')
              : version.startsWith('catalog:')
                ? `${version} ${range}`
                : version || '*',
        },
        { cell: ({ type }) => screen.dim(type === 'prod' ? '' : type) },
        { cell: ({ aliasOf, name }) => screen.dim(aliasOf === null ? '' : `as ${name}`) },
        {
          cell: ({ status, range }) =>
            statusText(screen, status) + (status === 'overridden' && range ? ` to ${range}` : ''),
        },
      ],
      copy.dependents,
      rows,
      2,
    ),
  ];
}

export const why = question<Why[], { package: string }>({
  usage: 'why <package>',
  describe: 'Who needs a package, and which of your dependencies bring it in',
  positionals: { package: 'A name with an optional @range, or a path' },
  examples: [
    ['why ms', 'Every copy of ms'],
    ['why "semver@<7"', 'Only the old copies'],
  ],
  query: (args) => queries.why(args.package),
  remark: (copies, graph, args) => (copies.length === 0 ? explainNoMatch(graph, args.package) : null),
  print(copies, screen) {
    // One of each version comes first, so that a cut list still shows them all.
    const isFirst = (copy: Plain<Why>, at: number): boolean => at === 0 || labelOf(copies[at - 1]) !== labelOf(copy);
    const ordered = [...copies.filter(isFirst), ...copies.filter((copy, at) => !isFirst(copy, at))];
    const { shown, more } = firstOf(screen, ordered, 5);
    const versions = unique(copies.map(({ version }) => version ?? 'no version'));
    const summary =
      copies.length > 1 ? wrap(screen, `${plural(copies.length, 'copy', 'copies')}: ${listSome(versions, 10)}`) : [];
    const rows = Math.max(3, Math.floor(32 / shown.length) - 4);
    return sections(summary, ...shown.map((copy) => printCopy(screen, copy, rows)), more);
  },
  rows: (copies) =>
    copies.flatMap(({ name, version, path, dependents, chain, broughtInBy }) =>
      (dependents.length > 0 ? dependents : [null]).map((edge) => ({
        name,
        version,
        path,
        dependent: edge?.from ?? null,
        range: edge?.range ?? edge?.version ?? null,
        type: edge?.type ?? null,
        chain: chainText(chain),
        broughtInBy: unique(broughtInBy.map(directLabel)),
      })),
    ),
});
