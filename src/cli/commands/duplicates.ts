import type { Duplicate } from '../../../prepare/analyses/duplicates.js';
import { explainNoMatch, findPackages } from '../../../prepare/analyses/find.js';
import { describeSameVersion, verdictOf, wantedBy } from '../../../prepare/analyses/wording.js';
import { queries } from '../../../prepare/queries.js';
import type { Plain } from '../../../prepare/query/plain.js';
import { formatBytes, labelOf, listSome, plural } from '../../base/format.js';
import { sum, unique } from '../../base/util.js';
import { firstOf, sections, shortTable, wrap } from '../output/layout.js';
import { commandText } from '../output/phrases.js';
import type { Screen } from '../output/screen.js';
import { question } from '../question.js';

type Item = Plain<Duplicate>;

function remedyLines(screen: Screen, { remedy, removableCopies, keep }: Item): string[] {
  if (keep === null) return wrap(screen, 'No advice: this lockfile does not record the ranges. Run it on an install.');
  const lines: string[] = [];
  const going = unique((removableCopies ?? []).map(({ version }) => version ?? '')).join(', ');
  if (remedy?.command) lines.push(...wrap(screen, `To remove ${going}, run ${screen.cyan(remedy.command)}`));
  if (remedy?.override) {
    const { version, snippet, violates } = remedy.override;
    lines.push(`To force ${version} everywhere, add to package.json:`, `  ${screen.cyan(snippet)}`);
    const broken =
      violates.length > 0
        ? screen.yellow(`That breaks these ranges: ${wantedBy(violates)}.`)
        : 'Every range allows it.';
    lines.push(...wrap(screen, broken));
  }
  return lines;
}

function printOne(screen: Screen, item: Item): string[] {
  const waste = item.wasted === null ? '' : `, ${formatBytes(item.wasted)} wasted`;
  const goes = new Set(item.removableCopies?.map(({ path }) => path));
  return sections(
    [
      `${screen.bold(item.name)}: ${plural(item.copies.length, 'copy', 'copies')}${waste}`,
      ...(item.peer
        ? wrap(screen, screen.yellow('Other packages take it as a peer, and expect to share one copy.'))
        : []),
      ...shortTable(
        screen,
        [
          { cell: ({ version }) => version ?? '' },
          { cell: ({ path }) => (goes.has(path) ? screen.green('can go') : '') },
          { cell: ({ path }) => screen.dim(path), keepEnd: true },
        ],
        item.copies,
        12,
        2,
      ),
    ],
    [
      ...(item.blocked ?? []).flatMap(({ version, by }) =>
        wrap(screen, `${screen.bold(version)} stays: ${wantedBy(by)}`, 0, 2),
      ),
      ...item.sameVersion.flatMap((same) => wrap(screen, describeSameVersion(same), 0, 2)),
    ],
    remedyLines(screen, item),
  );
}

function printAll(screen: Screen, items: Item[]): string[] {
  const wasted = items.some((item) => item.wasted === null)
    ? ''
    : `, wasting ${formatBytes(sum(items, (item) => item.wasted ?? 0))}`;
  const columns = (rows: Item[], usual: number): string[] =>
    shortTable(
      screen,
      [
        { title: 'name', cell: ({ name }) => name },
        { title: 'copies', cell: ({ copies }) => String(copies.length), number: true },
        { title: 'wasted', cell: (item) => (item.wasted === null ? '' : formatBytes(item.wasted)), number: true },
        { title: 'versions', cell: ({ versions }) => listSome(versions, 3) },
        { cell: (item) => (item.removableCopies?.length ? screen.green : screen.dim)(verdictOf(item)) },
      ],
      rows,
      usual,
      2,
    );
  const peers = items.filter(({ peer }) => peer);
  const others = items.filter(({ peer }) => !peer);
  const fixable = items.filter(({ remedy }) => remedy?.command);
  const names = listSome(
    fixable.map(({ name }) => name),
    3,
  );
  return sections(
    wrap(
      screen,
      screen.bold(`${plural(items.length, 'package is', 'packages are')} installed more than once${wasted}.`),
    ),
    peers.length > 0
      ? [...wrap(screen, screen.yellow('Taken as a peer, where two copies can break a program')), ...columns(peers, 8)]
      : [],
    others.length > 0 ? [...(peers.length > 0 ? ['The others'] : []), ...columns(others, 12)] : [],
    [
      ...(fixable.length > 0
        ? wrap(screen, `Run ${screen.cyan(fixable[0].remedy?.command ?? '')} to remove copies of ${names}.`)
        : []),
      ...wrap(screen, `What blocks one, and the override for it: ${commandText(screen, 'duplicates', items[0].name)}`),
    ],
  );
}

export const duplicates = question<Duplicate[], { name?: string }>({
  usage: 'duplicates [name]',
  describe: 'Packages installed more than once, and which copies can go',
  positionals: { name: 'A name or a glob' },
  examples: [
    ['duplicates semver', 'What blocks one package, and the remedy'],
    ['duplicates react --prod --fail-if-any', 'Fail a build that has two copies of react'],
  ],
  needsPackages: true,
  query: ({ name }) => queries.duplicates(name),
  remark: (items, graph, { name }) =>
    items.length === 0 && name && findPackages(graph, name).length === 0 ? explainNoMatch(graph, name) : null,
  print(items, screen, { name }) {
    if (items.length === 0) return [name ? `No duplicates of ${name}.` : 'No duplicates.'];
    if (items.length > 3 && !(name && screen.limit)) return printAll(screen, items);
    const { shown, more } = firstOf(screen, items, 3);
    return sections(...shown.map((item) => printOne(screen, item)), more);
  },
  rows: (items) =>
    items.map(({ name, peer, copies, wasted, versions, keep, removable, blocked, remedy }) => ({
      name,
      peer,
      copies: copies.length,
      wasted,
      versions,
      keep,
      removable,
      blockedBy: unique((blocked ?? []).slice(0, -1).flatMap(({ by }) => by.map(({ from }) => labelOf(from)))),
      remedy: remedy?.command ?? remedy?.override?.snippet ?? null,
    })),
});
