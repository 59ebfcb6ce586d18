// Plans a change: what blocks it, the edits that make it, and what it costs. Nothing is installed or written.

import { changesBetween } from '../../../prepare/analyses/changes.js';
import { internalsOf } from '../../../prepare/graph/internals.js';
import type { Plan } from '../../../prepare/plan/types.js';
import type { Meta } from '../../model/types.js';
import { plannedModel } from '../../registry/resolving/planned-model.js';
import { ownUses } from '../../registry/resolving/resolve-tree.js';
import { COMPARED } from '../compare.js';
import type { AllOptions } from '../open.js';
import type { Session } from '../session.js';
import { modelOf, openSession } from '../session.js';
import { liftBlockers } from './blockers.js';
import { advisoriesOf, bytesMoved, rulesOf, staysIn, unresolvedIn } from './cost.js';
import type { Trial } from './planner.js';
import { commandsOf, gapsOf, openPlanner } from './planner.js';
import type { PlanRequest } from './request.js';
import { requestedMoves } from './request.js';
import { wholeTree } from './starting-point.js';

export interface Planned {
  plan: Plan;
  /** The project as it would be. */
  after: Session;
  /** Why the plan may be wrong: the look-ups that failed. */
  gaps: string[];
}

export async function planChange(opened: Session, request: PlanRequest, options: AllOptions): Promise<Planned> {
  const session = (await wholeTree(opened, options)).with({ include: {} });
  const planner = await openPlanner(session);
  const moves = await requestedMoves(planner, request);
  const { blockers, trial } = await liftBlockers(planner, moves);
  // What the next install would bring anyway is no cost of this change.
  const untouched = await planner.trial({ moves: [], updated: [] });
  const advisories = advisoriesOf(trial, untouched);

  const graph = await session.graph(COMPARED);
  const today = modelOf(internalsOf(graph).whole());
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
  const changes = changesBetween(await before.graph(COMPARED), await after.graph([]));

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
    changes,
    bytes: bytesMoved(trial, untouched, today),
    advisories: await advisories,
    rules: await rulesOf(before, after, options),
    unresolved: unresolvedIn(trial),
    stays: staysIn(
      trial,
      moves.filter(({ version }) => version === null),
    ),
  };
  return { plan, after, gaps: gapsOf(planner) };
}
