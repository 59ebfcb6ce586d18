// Runs `plan` and prints its answer.

import type { Changes } from '../../prepare/analyses/changes.js';
import { CHANGE_KINDS, causeText, versionsText } from '../../prepare/analyses/changes-wording.js';
import { editText } from '../../prepare/fixes/wording.js';
import type { Blocker, Plan } from '../../prepare/plan/types.js';
import {
  blockerText,
  costLines,
  fixOfPlan,
  peerText,
  planCaveats,
  planNotes,
  planSummary,
} from '../../prepare/plan/wording.js';
import { DepqueryError } from '../base/errors.js';
import { isStdout, writeAtomically } from '../io/write.js';
import { planChange } from '../session/plan/plan.js';
import type { PlanRequest } from '../session/plan/request.js';
import { openForPlan } from '../session/plan/starting-point.js';
import { scopedModel } from '../session/session.js';
import type { CommonArgs, ExitCode } from './command.js';
import { optionsOf, reportGaps } from './input.js';
import { listedNames } from './options.js';
import { escapeLine, escapeMarkdown, escapeText } from './output/escape.js';
import { firstOf, sections, shortTable, wrap } from './output/layout.js';
import type { Screen } from './output/screen.js';
import { printPatch } from './patch.js';
import type { View } from './render.js';
import { render } from './render.js';
import { notice, writeLines } from './terminal.js';
import { tuneForSize } from './tuning.js';

type Args = PlanRequest & CommonArgs & { output?: string };

function blockerLines(screen: Screen, blocker: Blocker): string[] {
  const { shown, more } = firstOf(screen, blocker.peers, 3, 4);
  return [
    ...wrap(screen, (blocker.lifted ? screen.green : screen.red)(blockerText(blocker)), 2, 2),
    ...shown.flatMap((peer) => wrap(screen, screen.dim(peerText(peer)), 4, 2)),
    ...more,
  ];
}

function print(plan: Plan, screen: Screen): string[] {
  const { edits, commands, blocked, changes, rules } = plan;
  const titled = (title: string, lines: string[]): string[] => (lines.length > 0 ? [screen.bold(title), ...lines] : []);
  const listed = (items: string[], usual: number): string[] => {
    const { shown, more } = firstOf(screen, items, usual, 2);
    return [...shown.flatMap((item) => wrap(screen, item, 2, 2)), ...more];
  };
  const blockers = plan.blockers.toSorted((a, b) => Number(a.lifted) - Number(b.lifted));
  const { shown, more } = firstOf(screen, edits, 12, 2);
  return sections(
    wrap(screen, screen.bold(planSummary(plan))),
    titled(
      'Blockers',
      blockers.flatMap((blocker) => blockerLines(screen, blocker)),
    ),
    titled(blocked ? 'Edits (not enough while a blocker is left)' : 'Edits', [
      ...shown.map((edit) => `  ${screen.dim(`${edit.file}:`)} ${screen.cyan(editText(edit))}`),
      ...more,
      ...commands.map((command) => `  ${screen.dim('run:')} ${screen.cyan(command)}`),
    ]),
    titled(
      'Cost',
      costLines(plan, screen.limit ?? 5).flatMap(({ label, text, attention }) =>
        wrap(screen, `${(attention ? screen.yellow : screen.dim)(`${label}:`)} ${text}`, 2, 2),
      ),
    ),
    titled(
      'New findings',
      listed(
        rules.flatMap(({ name, findings }) => findings.map(({ message }) => `${name}: ${message}`)),
        6,
      ),
    ),
    // While something blocks, these would say the same again.
    titled(
      'New problems',
      blocked
        ? []
        : listed(
            (changes.newProblems ?? []).map(({ message }) => message),
            5,
          ),
    ),
    screen.limit === undefined ? [] : titled('Packages', changeTables(changes, screen)),
    [
      ...planNotes(plan).flatMap((note) => wrap(screen, screen.dim(note))),
      ...(screen.limit === undefined
        ? wrap(
            screen,
            screen.dim('Pass --limit all to list every package, or --format patch to get the edits as a diff.'),
          )
        : []),
    ],
  );
}

function changeTables(changes: Changes, screen: Screen): string[] {
  const rows = CHANGE_KINDS.flatMap((kind) => changes[kind].map((row) => ({ kind, ...row })));
  return shortTable(
    screen,
    [
      { cell: ({ kind }) => kind },
      { cell: ({ name }) => name },
      { cell: versionsText },
      { cell: (row) => screen.dim(row.direct ? 'direct' : `via ${causeText(row)}`) },
    ],
    rows,
    rows.length,
    2,
  );
}

function markdown(plan: Plan): string[] {
  const list = (title: string, items: string[]): string[] => (items.length > 0 ? [`**${title}**`, '', ...items] : []);
  const item = (text: string, indent = ''): string => `${indent}- ${escapeMarkdown(text)}`;
  return sections(
    [`### ${escapeMarkdown(planSummary(plan))}`],
    list(
      'Blockers',
      plan.blockers.flatMap((blocker) => [
        item(blockerText(blocker)),
        ...blocker.peers.map((peer) => item(peerText(peer), '  ')),
      ]),
    ),
    list(
      'Edits',
      plan.edits.map((edit) => item(`${edit.file}: ${editText(edit)}`)),
    ),
    list(
      'Cost',
      costLines(plan, 20).map(({ label, text }) => item(`${label}: ${text}`)),
    ),
    ...planNotes(plan).map((note) => [escapeMarkdown(note)]),
  );
}

const VIEW: View<Plan, Args> = {
  print,
  markdown,
  rows: ({ changes }) =>
    CHANGE_KINDS.flatMap((kind) =>
      changes[kind].map(({ name, before, after, direct, dev, via }) => ({
        kind,
        name,
        before,
        after,
        direct,
        dev,
        via,
      })),
    ),
};

export async function runPlan(args: Args): Promise<ExitCode> {
  if (args.format === 'patch' && args.json)
    throw new DepqueryError('--json and --format patch ask for different formats. Give only one.');
  if (args.output !== undefined && isStdout(args.output))
    throw new DepqueryError('-o takes a file here, since the plan itself goes to stdout.');
  const options = optionsOf(args, { expectSizes: true, lean: true });
  const session = await openForPlan(options);
  tuneForSize(session.base.packages.length);
  const request = { ...args, remove: listedNames(args.remove ?? []) };
  const { plan, after, gaps } = await planChange(session, request, options, { withModel: args.output !== undefined });
  if (after && args.output !== undefined) {
    writeAtomically(args.output, `${escapeText(JSON.stringify(await scopedModel(after)))}\n`);
    notice(`Wrote the planned model to ${args.output}.`);
  }
  if (args.format === 'patch') {
    await printPatch(session, [fixOfPlan(plan)]);
    for (const caveat of planCaveats(plan)) notice(escapeLine(caveat));
    if (plan.blocked) notice(escapeLine(planSummary(plan)));
  } else await writeLines(await render(plan, VIEW, args));
  return reportGaps(gaps) ? 2 : plan.blocked ? 1 : 0;
}
