import type { Demand, Engine, EngineNeeds } from '../../../prepare/analyses/engines.js';
import { queries } from '../../../prepare/queries.js';
import type { PackageRef, Plain } from '../../../prepare/query/plain.js';
import { labelOf, listSome, plural } from '../../base/format.js';
import { sum, unique } from '../../base/util.js';
import { fixLines } from '../output/fixes.js';
import { sections, shortTable, table, wrap } from '../output/layout.js';
import type { Screen } from '../output/screen.js';
import { question } from '../question.js';

function names(packages: PackageRef[], most: number): string {
  return listSome(unique(packages.map(labelOf)), most);
}

function countOf(demands: Plain<Demand>[]): number {
  return sum(demands, ({ packages }) => packages.length);
}

function demandTable(screen: Screen, title: string, demands: Plain<Demand>[], usual: number): string[] {
  if (demands.length === 0) return [];
  const rows = shortTable(
    screen,
    [{ cell: ({ range }) => range }, { cell: ({ packages }) => names(packages, screen.limit ?? 2) }],
    demands,
    usual,
    4,
  );
  return [...wrap(screen, title, 2), ...rows];
}

function summary(screen: Screen, { production, ...all }: Plain<Engine>): string[] {
  const rows: [string, Plain<EngineNeeds>][] = [
    ['all', all],
    ['production', production],
  ];
  return table(
    screen,
    [
      { cell: ([label]) => label },
      {
        title: 'minimum',
        cell: ([, { minimum }]) =>
          minimum === null ? screen.red('none fits') : minimum === '0.0.0' ? 'any' : screen.bold(minimum),
      },
      { title: 'range', cell: ([, { range }]) => range ?? '' },
      { title: 'set by', cell: ([, { floor }]) => names(floor, 2) },
    ],
    rows,
    2,
  );
}

function printEngine(screen: Screen, name: string, engine: Plain<Engine>): string[] {
  const { target, contradicts, production, ranges } = engine;
  const subject = target === engine.declared ? `your "${target}"` : `${name} ${target}`;
  const against = `${plural(countOf(contradicts), 'package does', 'packages do')} not support all of ${subject}`;
  const onlyDev =
    production.contradicts.length === 0
      ? wrap(screen, 'Only development needs them, so your users are not affected.', 2)
      : [];
  const next = [...onlyDev, ...engine.fixes.flatMap((fix) => fixLines(screen, fix, 2))];
  const others = ranges.filter(({ range }) => !contradicts.some((demand) => demand.range === range));
  return [
    screen.bold(name),
    ...summary(screen, engine),
    ...demandTable(screen, screen.red('No version satisfies all of these:'), engine.conflicts, 8),
    ...demandTable(
      screen,
      screen.yellow(`${against} (${countOf(production.contradicts)} in production):`),
      contradicts,
      8,
    ),
    ...(contradicts.length > 0
      ? next
      : target === null
        ? []
        : wrap(screen, screen.green(`Every package supports ${subject}.`), 2)),
    ...(name === 'node' || screen.limit
      ? demandTable(screen, `${contradicts.length > 0 ? 'Other ranges' : 'Ranges'}, and who asks for them:`, others, 5)
      : []),
    ...demandTable(screen, 'Optional and for one platform, so not counted:', engine.platformOnly, 3),
    ...demandTable(screen, 'Not a range, so not counted:', engine.unreadable, 3),
  ];
}

export const engines = question<Record<string, Engine>, { node?: string }>({
  usage: 'engines',
  describe: 'The versions of Node and other engines that every package accepts',
  options: { node: { type: 'string', describe: 'List what does not run on this version or range' } },
  examples: [['engines --node 18.19.0 --prod --fail-if-any', 'Fail if production does not run on this Node']],
  needsPackages: true,
  query: ({ node }) => queries.engines(node),
  print(result, screen) {
    const all = Object.entries(result);
    const matters = ([name, engine]: (typeof all)[number]): boolean =>
      name === 'node' || engine.minimum === null || engine.contradicts.length > 0 || screen.limit !== undefined;
    const minor = table(
      screen,
      [
        { cell: ([name]) => name },
        { cell: ([, { range, ranges }]) => (ranges.length > 0 ? (range ?? '') : screen.dim('no range')) },
        { cell: ([, { floor }]) => screen.dim(floor.length > 0 ? `set by ${names(floor, 1)}` : '') },
      ],
      all.filter((entry) => !matters(entry)),
      2,
    );
    return sections(
      ...all.filter(matters).map(([name, engine]) => printEngine(screen, name, engine)),
      minor.length > 0 ? [`${screen.bold('Other engines')} ${screen.dim('(--limit all for details)')}`, ...minor] : [],
    );
  },
  fixes: (result) => Object.values(result).flatMap(({ fixes }) => fixes),
  rows: (result) =>
    Object.entries(result).map(([engine, { minimum, range, floor, declared, contradicts, production }]) => ({
      engine,
      minimum,
      range,
      productionMinimum: production.minimum,
      productionRange: production.range,
      floor,
      declared,
      contradicts: contradicts.flatMap(({ packages }) => packages),
    })),
  findings: (result) =>
    sum(Object.values(result), ({ conflicts, contradicts }) => conflicts.length + contradicts.length),
});
