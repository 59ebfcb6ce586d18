import { blockerText } from '../../../prepare/plan/wording.js';
import { queries } from '../../../prepare/queries.js';
import type { Outdated } from '../../../prepare/registry/outdated.js';
import { ageText, changeText, formatAge, outdatedSummary, updateAdvice } from '../../../prepare/registry/wording.js';
import { labelOf, listSome } from '../../base/format.js';
import { unique } from '../../base/util.js';
import { compareVersions } from '../../base/versions.js';
import type { AdvisedOutdated } from '../../session/advice/outdated.js';
import { type Column, firstOf, sections, shortTable, wrap } from '../output/layout.js';
import { commandText, qualified } from '../output/phrases.js';
import type { Screen } from '../output/screen.js';
import { question } from '../question.js';

type Row = AdvisedOutdated;

interface Args {
  all?: boolean;
  node?: string;
}

function versionColumns(screen: Screen, { node }: Args): Column<Row>[] {
  const paint = (row: Row): string =>
    (row.breaking || row.status === 'unknown' ? screen.red : row.change === 'patch' ? screen.green : screen.yellow)(
      changeText(row),
    );
  return [
    { title: 'current', cell: ({ current }) => current ?? '-' },
    {
      title: 'wanted',
      cell: ({ wanted, current }) => (wanted === null ? '?' : wanted === current ? screen.dim(wanted) : wanted),
    },
    { title: 'latest', cell: ({ latest }) => latest ?? '?' },
    {
      title: `Node ${node}`,
      cell: ({ forNode, error }) => (node === undefined ? '' : (forNode ?? (error ? '?' : 'none'))),
    },
    { title: 'change', cell: paint },
  ];
}

/** With `--online`, each blocker comes with the release that lifts it. */
function peerLines(screen: Screen, rows: Row[]): string[] {
  const held = rows.filter(({ direct, blockers, heldByPeers }) => direct && (blockers ?? heldByPeers).length > 0);
  const { shown, more } = firstOf(screen, [...new Map(held.map((row) => [row.name, row])).values()], 8, 2);
  const lines = shown.flatMap(({ name, latest, blockers, heldByPeers }) => {
    if (!blockers) {
      const peers = unique(heldByPeers.map(({ from, range }) => `${labelOf(from)} (${range})`));
      return wrap(screen, `${name} ${latest} is rejected by ${listSome(peers, screen.limit ?? 3)}.`, 2, 2);
    }
    const listed = firstOf(screen, blockers, 4, 4);
    return [
      `  ${name} ${latest}`,
      ...listed.shown.flatMap((blocker) => wrap(screen, blockerText(blocker), 4, 2)),
      ...listed.more,
    ];
  });
  const hint =
    held.length > 0 &&
    `To plan one of these upgrades: ${commandText(screen, 'plan', `${held[0].name}@${held[0].latest}`)}`;
  return hint ? [screen.bold('Held back by peers'), ...lines, ...more, ...wrap(screen, hint, 2)] : [];
}

function print(rows: Row[], screen: Screen, args: Args): string[] {
  const direct = rows.filter((row) => row.direct);
  // What a refresh cures comes first: it is the part that costs nothing.
  const transitive = rows
    .filter((row) => !row.direct)
    .sort((a, b) => Number(b.fix === 'refresh') - Number(a.fix === 'refresh'));
  const several = direct.some(({ workspace }) => workspace !== direct[0].workspace);
  const deprecated = rows.filter((row) => row.deprecated !== null);
  const canRefresh = rows.filter(
    ({ wanted, current, status }) => status === 'outdated' && compareVersions(wanted, current) > 0,
  ).length;
  return sections(
    wrap(screen, screen.bold(outdatedSummary(rows))),
    shortTable(
      screen,
      [
        { title: 'package', cell: ({ name, type }) => qualified(screen, name, type !== 'prod' && type) },
        { title: 'in', cell: ({ workspace }) => (several ? (workspace ?? '') : ''), keepEnd: true },
        { title: 'range', cell: ({ range }) => range ?? '' },
        ...versionColumns(screen, args),
        { title: 'age', cell: ({ ageDays, current }) => (current === null ? '' : screen.dim(formatAge(ageDays))) },
        { cell: ageText },
      ],
      direct,
      args.all ? 12 : 30,
    ),
    peerLines(screen, rows),
    shortTable(
      screen,
      [
        { title: 'transitive', cell: ({ name }) => name },
        ...versionColumns(screen, args),
        { title: 'via', cell: ({ via }) => listSome(via, 1) },
        { cell: updateAdvice },
      ],
      transitive,
      12,
    ),
    shortTable(
      screen,
      [
        { title: 'deprecated', cell: ({ name, current }) => screen.yellow(`${name}@${current}`) },
        { cell: (row) => row.deprecated ?? '' },
      ],
      deprecated,
      5,
    ),
    [
      ...(canRefresh > 0
        ? wrap(
            screen,
            `Your package manager's update command takes ${canRefresh} of them to "wanted", with no range changed.`,
          )
        : []),
      ...(args.all || rows.length === 0
        ? []
        : wrap(screen, `To include transitive packages: ${commandText(screen, 'outdated', '--all')}`)),
    ],
  );
}

export const outdated = question<Outdated[], Args>({
  usage: 'outdated',
  describe: 'What has a newer version, and what holds it back',
  options: {
    all: { type: 'boolean', describe: 'Include transitive packages' },
    node: { type: 'string', describe: 'Also give the newest version that runs on this Node' },
  },
  examples: [['outdated --node 18.19.0', 'The newest versions that still run on an old Node']],
  input: ({ all, online }) => ({ directOnly: !all && !online }),
  advise: async (result, session, { online }) =>
    online && session.source.project
      ? (await import('../../session/advice/outdated.js')).adviseOnOutdated(result, session)
      : { result, gaps: [] },
  query: ({ all, node }) => queries.outdated({ all, node }),
  print,

  rows: (rows: Row[]) =>
    rows.map(({ heldByPeers, blockers, ...row }) => ({
      ...row,
      heldBy: row.heldBy.map(({ from }) => from),
      heldByPeers: heldByPeers.map(({ from }) => from),
      ...(blockers && { blockers: blockers.map(blockerText) }),
    })),
  findings: (rows) => rows.filter(({ status, deprecated }) => status !== 'ahead' || deprecated !== null).length,
});
