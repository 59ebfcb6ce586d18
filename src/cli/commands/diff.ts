import type { Changes } from '../../../prepare/analyses/changes.js';
import {
  CHANGE_KINDS,
  causeText,
  changeSummary,
  highlightsOf,
  platformsText,
  problemLists,
  versionsText,
} from '../../../prepare/analyses/changes-wording.js';
import { queries } from '../../../prepare/queries.js';
import { toPlain } from '../../../prepare/query/plain.js';
import { compileQuery } from '../../../prepare/query/run.js';
import { formatNumber } from '../../base/format.js';
import { sum } from '../../base/util.js';
import type { Command } from '../command.js';
import { optionsOf, reportGaps } from '../input.js';
import { INPUT_OPTIONS, OUTPUT_OPTIONS } from '../options.js';
import { escapeMarkdown } from '../output/escape.js';
import { toMarkdown } from '../output/formats.js';
import { firstOf, sections, shortTable, wrap } from '../output/layout.js';
import { qualified } from '../output/phrases.js';
import type { Screen } from '../output/screen.js';
import { hasFindings, render, type View } from '../render.js';
import { notice, writeLines } from '../terminal.js';
import { tuneForTwoTrees } from '../tuning.js';

interface Args {
  before: string;
  after?: string;
  query?: string;
}

/** A longer list is folded. */
const OPEN_ROWS = 10;
/** Four such lists stay within the length of a GitHub comment. */
const COMMENT_ROWS = 150;
const COMMENT_PROBLEMS = 20;

function titleOf(kind: string, rows: unknown[]): string {
  return `${kind[0].toUpperCase()}${kind.slice(1)} (${formatNumber(rows.length)})`;
}

function print(changes: Changes, screen: Screen): string[] {
  const kinds = CHANGE_KINDS.filter((kind) => changes[kind].length > 0);
  const paint = { added: screen.green, removed: screen.red, upgraded: screen.cyan, downgraded: screen.yellow };
  return sections(
    [
      ...wrap(screen, screen.bold(`${changeSummary(changes)}.`)),
      ...highlightsOf(changes, screen.limit ?? 5).flatMap(({ label, text, attention }) =>
        wrap(screen, `${(attention ? screen.yellow : screen.dim)(`${label}:`)} ${text}`, 0, 2),
      ),
    ],
    ...problemLists(changes).map(({ title, field, problems }) => {
      const { shown, more } = firstOf(screen, problems, 5, 2);
      return [
        (field === 'newProblems' ? screen.red : screen.green)(titleOf(title, problems)),
        ...shown.flatMap(({ message }) => wrap(screen, message, 2, 2)),
        ...more,
      ];
    }),
    ...kinds.map((kind) => [
      paint[kind](titleOf(kind, changes[kind])),
      ...shortTable(
        screen,
        [
          { cell: (row) => qualified(screen, row.name, row.dev && 'dev', platformsText(row)) },
          { cell: versionsText },
          { cell: ({ change }) => (change === 'major' ? screen.yellow(change) : screen.dim(change ?? '')) },
          { cell: (row) => screen.dim(row.direct ? 'direct' : `via ${causeText(row)}`) },
        ],
        changes[kind],
        Math.floor(24 / kinds.length),
        2,
      ),
    ]),
  );
}

/** `lines` show the first `shown` of the rows. */
function folded(title: string, rows: unknown[], lines: string[], shown: number): string[] {
  return [
    `<details${rows.length <= OPEN_ROWS ? ' open' : ''}><summary>${titleOf(title, rows)}</summary>`,
    '',
    ...lines,
    ...(rows.length > shown ? ['', `And ${formatNumber(rows.length - shown)} more.`] : []),
    '',
    '</details>',
  ];
}

function markdown(changes: Changes): string[] {
  const lists = CHANGE_KINDS.filter((kind) => changes[kind].length > 0).map((kind) => {
    const rows = changes[kind];
    const shown = rows.slice(0, COMMENT_ROWS).map((row) => ({
      Package: [row.name, row.dev && '(dev)', platformsText(row)].filter(Boolean).join(' '),
      Version: versionsText(row) + (row.change === 'major' ? ' (major)' : ''),
      'Because of': causeText(row),
    }));
    return folded(kind, rows, toMarkdown(shown), shown.length);
  });
  const problems = problemLists(changes).map(({ title, problems: all }) => {
    const shown = all.slice(0, COMMENT_PROBLEMS).map(({ message }) => `- ${escapeMarkdown(message)}`);
    return folded(title, all, shown, shown.length);
  });
  const highlights = highlightsOf(changes, 20).map(
    ({ label, text, attention }) => `- ${attention ? `**${label}:**` : `${label}:`} ${escapeMarkdown(text)}`,
  );
  return sections(
    [`### Dependencies: ${changeSummary(changes).replace('No ', 'no ')}`],
    highlights,
    ...problems,
    ...lists,
  );
}

const VIEW: View<Changes, Args> = {
  print,
  markdown,
  rows: (changes) => [
    ...CHANGE_KINDS.flatMap((kind) =>
      changes[kind].map((row) => ({ kind, ...row, platformPackages: row.platformPackages.map(({ name }) => name) })),
    ),
    ...(changes.changedOrigins ?? []).map(({ name, version, changed }) => ({
      kind: 'origin',
      name,
      before: version,
      after: version,
      change: changed.join(' '),
    })),
  ],
  findings: (changes) =>
    sum(CHANGE_KINDS, (kind) => changes[kind].length) +
    (changes.newProblems?.length ?? 0) +
    (changes.changedOrigins?.length ?? 0),
};

export const diff: Command<Args> = {
  usage: 'diff <before> [after]',
  describe: 'What changed between two git refs, folders or saved models',
  positionals: {
    before: 'A saved model, a folder or a git ref',
    after: 'A second one. The default is the project as it is now',
  },
  options: {
    query: { type: 'string', describe: 'Run this jora query on the result' },
    ...INPUT_OPTIONS,
    ...OUTPUT_OPTIONS,
  },
  examples: [
    ['diff origin/main --format markdown', 'A comment for a pull request'],
    ['diff HEAD~1 --query "added.[not dev].name"', 'What is new in production'],
  ],
  async run(args) {
    if (args.showQuery) {
      await writeLines([queries.changes()]);
      notice('Run it with: depquery query --base <before>');
      return 0;
    }
    const query = args.query === undefined ? null : compileQuery(args.query);
    const { compare } = await import('../../session/compare.js');
    tuneForTwoTrees();
    const { changes, after, gaps } = await compare({ before: args.before, after: args.after }, optionsOf(args));
    const answer = query && (await after.run((graph) => query(graph, { data: changes, finish: toPlain })));
    for (const warning of answer?.warnings ?? []) notice(`warning: ${warning}`);
    const result = answer ? answer.value : changes;
    const view = (answer ? {} : VIEW) as View<unknown, Args>;
    await writeLines(await render(result, view, args));
    if (changes.newLicenses === null && !args.online)
      notice('Pass --online to fill in what a lockfile does not record.');
    if (reportGaps(gaps)) return 2;
    return args.failIfAny && hasFindings(result, view) ? 1 : 0;
  },
};
