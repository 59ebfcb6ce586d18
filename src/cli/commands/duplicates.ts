import type { Duplicate } from '../../../prepare/analyses/duplicates.js';
import { explainNoMatch, findPackages } from '../../../prepare/analyses/find.js';
import {
  CLASH_TITLE,
  dedupeCommands,
  describeSameVersion,
  verdictOf,
  wantedBy,
} from '../../../prepare/analyses/wording.js';
import type { CopyCure } from '../../../prepare/plan/types.js';
import { cureText } from '../../../prepare/plan/wording.js';
import { queries } from '../../../prepare/queries.js';
import { formatBytes, labelOf, listSome, plural } from '../../base/format.js';
import { sum, unique } from '../../base/util.js';
import type { AdvisedDuplicate } from '../../session/advice/duplicates.js';
import { fixLines, patchHint } from '../output/fixes.js';
import { firstOf, sections, shortTable, wrap } from '../output/layout.js';
import { commandText } from '../output/phrases.js';
import type { Screen } from '../output/screen.js';
import { question } from '../question.js';

type Item = AdvisedDuplicate;

function upgradeLines(screen: Screen, { version, steps, fix }: CopyCure): string[] {
  const { shown, more } = firstOf(
    screen,
    steps.toSorted((a, b) => Number(a.lowest !== null) - Number(b.lowest !== null)),
    5,
    2,
  );
  return [
    fix ? `To drop ${version}:` : `No upgrade is known to drop ${version}:`,
    ...shown.flatMap((step) => wrap(screen, cureText(step), 2, 2)),
    ...more,
    ...(fix ? fixLines(screen, fix, 2) : []),
  ];
}

function remedyLines(screen: Screen, { name, keep, fixes, blocked, upgrades }: Item): string[] {
  if (keep === null)
    return wrap(screen, 'No advice: this lockfile does not record the ranges. Pass --online, or install the project.');
  const held = (blocked ?? []).slice(0, -1).filter(({ via }) => via.length > 0);
  return sections(
    ...fixes.map((fix) => fixLines(screen, fix)),
    ...(upgrades?.map((upgrade) => upgradeLines(screen, upgrade)) ?? [
      held.flatMap(({ version, via }) =>
        wrap(screen, `To drop ${version}, upgrade or replace ${listSome(via, screen.limit ?? 4)}.`, 0, 2),
      ),
      held.length > 0
        ? wrap(
            screen,
            `To look up the releases that are needed: ${commandText(screen, 'duplicates', name, '--online')}`,
          )
        : [],
    ]),
  );
}

function printOne(screen: Screen, item: Item): string[] {
  const waste = item.wasted === null ? '' : `, ${formatBytes(item.wasted)} wasted`;
  const goes = new Set(item.removableCopies?.map(({ path }) => path));
  return sections(
    [
      `${screen.bold(item.name)}: ${plural(item.copies.length, 'copy', 'copies')}${waste}`,
      ...(item.clash ? wrap(screen, screen.yellow(`${CLASH_TITLE}.`)) : []),
      ...(item.platformPackages.length > 0
        ? wrap(screen, screen.dim(`With its packages for each platform: ${listSome(item.platformPackages, 2)}.`))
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
        { cell: (item) => (item.fixes.some(({ safe }) => safe) ? screen.green : screen.dim)(verdictOf(item)) },
      ],
      rows,
      usual,
      2,
    );
  const peers = items.filter(({ clash }) => clash);
  const others = items.filter(({ clash }) => !clash);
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
    peers.length > 0 ? [...wrap(screen, screen.yellow(CLASH_TITLE)), ...columns(peers, 8)] : [],
    others.length > 0 ? [...(peers.length > 0 ? ['The others'] : []), ...columns(others, 12)] : [],
    [
      ...(fixable.length > 0
        ? wrap(
            screen,
            `Run ${dedupeCommands(fixable[0]).map(screen.cyan).join(', then ')} to remove copies of ${names}.`,
          )
        : []),
      ...patchHint(
        screen,
        items.flatMap(({ fixes }) => fixes),
        'duplicates',
      ),
      ...wrap(screen, `What holds each copy, and what to do: ${commandText(screen, 'duplicates', items[0].name)}`),
    ],
  );
}

export const duplicates = question<Duplicate[], { name?: string }>({
  usage: 'duplicates [name]',
  describe: 'Packages installed more than once, and which copies can go',
  positionals: { name: 'A name or a glob' },
  examples: [
    ['duplicates semver', 'What keeps each copy of semver, and how to remove it'],
    ['duplicates react --prod --fail-if-any', 'Fail a build that has two copies of react'],
  ],
  needsPackages: true,
  query: ({ name }) => queries.duplicates(name),
  advise: async (result, session, { name, online }) =>
    name && online && session.source.project
      ? (await import('../../session/advice/duplicates.js')).adviseOnDuplicates(result, session)
      : { result, gaps: [] },
  remark: (items, graph, { name }) =>
    items.length === 0 && name && findPackages(graph, name).length === 0 ? explainNoMatch(graph, name) : null,
  print(items, screen, { name }) {
    if (items.length === 0) return [name ? `No duplicates of ${name}.` : 'No duplicates.'];
    if (items.length > 3 && !(name && screen.limit)) return printAll(screen, items);
    const { shown, more } = firstOf(screen, items, 3);
    const hint = patchHint(
      screen,
      items.flatMap(({ fixes }) => fixes),
      'duplicates',
      ...(name ? [name] : []),
    );
    return sections(...shown.map((item) => printOne(screen, item)), more, hint);
  },
  fixes: (items) => items.flatMap(({ fixes }) => fixes),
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
