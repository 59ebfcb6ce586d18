// Plans a change: what blocks it, the edits that make it, and what it costs. Nothing is installed or written.

import { setTimeout } from 'node:timers/promises';
import { changesBetween } from '../../../prepare/analyses/changes.js';
import { prepareGraph } from '../../../prepare/index.js';
import type { Plan } from '../../../prepare/plan/types.js';
import { adviceFor } from '../../managers/index.js';
import type { Meta } from '../../model/types.js';
import { plannedModel } from '../../registry/resolving/planned-model.js';
import { ownUses } from '../../registry/resolving/resolve-tree.js';
import type { AllOptions } from '../open.js';
import type { Session } from '../session.js';
import { openSession } from '../session.js';
import { readSettings } from '../settings.js';
import { liftBlockers } from './blockers.js';
import { advisoriesOf, bytesMoved, rulesOf, staysIn, unresolvedIn } from './cost.js';
import type { Trial } from './planner.js';
import { commandsOf, gapsOf, openPlanner } from './planner.js';
import type { PlanRequest } from './request.js';
import { requestedMoves } from './request.js';
import { wholeTree } from './starting-point.js';
import { modelToday, topicsAtStake } from './today.js';

export interface Planned {
  plan: Plan;
  /** The project as it would be. Null unless it was asked for. */
  after: Session | null;
  /** Why the plan may be wrong: the look-ups that failed. */
  gaps: string[];
}

export async function planChange(
  opened: Session,
  request: PlanRequest,
  options: AllOptions,
  { withModel = false } = {},
): Promise<Planned> {
  const session = (await wholeTree(opened, options)).with({ include: {} });
  const planner = await openPlanner(session);
  const moves = await requestedMoves(planner, request);
  const { blockers, trial } = await liftBlockers(planner, moves);
  // What the next install would bring anyway is no cost of this change.
  const untouched = await planner.trial({ moves: [], updated: [] });
  const advisories = advisoriesOf(trial, untouched);
  // Nothing below waits for anything, so without a pause that request would only be sent at the end.
  await setTimeout();

  const { rules } = await readSettings(options);
  const hasRules = rules.some(({ severity }) => severity !== 'off');
  const atStake = topicsAtStake([trial, untouched]);
  const today = await modelToday(session, atStake, withModel || hasRules);
  const sessionOf = async (tree: Trial, plan?: Meta['plan']): Promise<Session> => {
    const model = await plannedModel(tree, today);
    const source = {
      ...session.source,
      project: tree.draft.project,
      install: null,
      headStart: undefined,
      hasOwnFiles: true,
    };
    return openSession({ ...source, model: { ...model, meta: { ...model.meta, plan } } }, session.options);
  };
  const after = await sessionOf(trial, { packages: request.packages ?? [], remove: request.remove ?? [] });
  const isBehind = untouched.draft.settled.size > 0;
  const before = isBehind ? await sessionOf(untouched, { packages: [], remove: [] }) : session;
  const changes = changesBetween(
    isBehind ? await before.graph([]) : prepareGraph(today, session.options.scope ?? {}, { advice: adviceFor(today) }),
    await after.graph([]),
  );

  const plan: Plan = {
    requested: moves.map(({ key, uses, additions = [], version }) => {
      const owners = [...uses.map(({ from }) => from), ...additions.map(({ owner }) => owner)];
      const installed = ownUses(trial, key).find(({ from }) => owners.includes(from))?.link.to;
      return {
        name: key,
        before: uses[0]?.link.to?.version ?? null,
        after: version && (installed?.version ?? version),
      };
    }),
    blocked: trial.faults.length > 0,
    blockers,
    edits: trial.edits,
    commands: commandsOf(trial),
    changes: atStake.includes('origins') ? changes : { ...changes, changedOrigins: [] },
    bytes: bytesMoved(trial, untouched, today),
    advisories: await advisories,
    rules: hasRules ? await rulesOf(rules, before, after, options) : [],
    unresolved: unresolvedIn(trial),
    stays: staysIn(
      trial,
      moves.filter(({ version }) => version === null),
    ),
  };
  return { plan, after: withModel ? after : null, gaps: gapsOf(planner) };
}
