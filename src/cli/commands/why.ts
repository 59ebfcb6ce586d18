import { findPackages } from '../../../prepare/analyses/find.js';
import type { TreeLine } from '../../../prepare/analyses/tree.js';
import type { Why } from '../../../prepare/analyses/why.js';
import { chainText, tagsOf } from '../../../prepare/analyses/wording.js';
import { queries } from '../../../prepare/queries.js';
import type { Plain, PlainEdge } from '../../../prepare/query/plain.js';
import { DepqueryError } from '../../base/errors.js';
import { labelOf, listSome, plural } from '../../base/format.js';
import { unique } from '../../base/util.js';
import type { Command } from '../command.js';
import { cut } from '../output/cut.js';
import { firstOf, sections, shortTable, wrap } from '../output/layout.js';
import { statusText } from '../output/phrases.js';
import type { Screen } from '../output/screen.js';
import { printTree } from '../output/tree.js';
import type { PackageArgs } from '../packages.js';
import { explainAbsent, FROM_FILE_OPTION, withListed } from '../packages.js';
import type { Question } from '../question.js';
import { question } from '../question.js';

interface Args extends PackageArgs {
  packages: string[];
  tree?: boolean;
}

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
    ...(copy.chain.length > 1 ? field('shortest chain:', chainText(copy.chain)) : []),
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

const SHARED = {
  usage: 'why [packages..]',
  describe: 'Who needs a package, and which of your dependencies bring it in',
  positionals: { packages: 'Names with an optional @range, or paths' },
  options: {
    tree: { type: 'boolean', describe: 'Show every chain from the project to the package, as a tree' },
    ...FROM_FILE_OPTION,
  },
  examples: [
    ['why ms', 'Every copy of ms'],
    ['why "semver@<7"', 'Only the old copies'],
    ['why ms --tree', 'Every chain from the project to ms'],
    ['why ms --format mermaid', 'The same as a diagram'],
    ['why --from-file incident.csv', 'What brings in the releases on that list'],
  ],
  remark: (_, graph, args) => explainAbsent(graph, args),
  review: ({ review }) => review,
  draw: (_, graph, { drawWaysTo }, { packages }) => drawWaysTo(findPackages(graph, packages)),
} satisfies Omit<Question<unknown, Args>, 'query'>;

const asTree = question<TreeLine[], Args>({
  ...SHARED,
  query: ({ packages }) => queries.whyTree(packages),
  textByDefault: true,
  print: (lines, screen) => printTree(screen, lines),
});

const byCopy = question<Why[], Args>({
  ...SHARED,
  query: ({ packages }) => queries.why(packages),
  print(copies, screen, { packages }) {
    // One of each version comes first, so that a cut list still shows them all.
    const isFirst = (copy: Plain<Why>, at: number): boolean => at === 0 || labelOf(copies[at - 1]) !== labelOf(copy);
    const firsts = copies.filter(isFirst);
    const ordered = [...firsts, ...copies.filter((copy, at) => !isFirst(copy, at))];
    const { shown, more } = firstOf(screen, ordered, packages.length > 1 ? Math.max(5, firsts.length) : 5);
    const isOneName = copies.every(({ name }) => name === copies[0].name);
    const versions = unique(copies.map((copy) => (isOneName ? (copy.version ?? 'no version') : labelOf(copy))));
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

export const why: Command<Args> = {
  ...byCopy,
  async run(given) {
    const args = await withListed(given);
    if (args.packages.length === 0)
      throw new DepqueryError('An argument is missing: give a package, or --from-file. See "depquery why --help".');
    return (args.tree ? asTree : byCopy).run(args);
  },
};
