// The upgrades of the project's own dependencies that take a package out of the tree.

import type { Fix } from '../../../prepare/fixes/fix.js';
import { fixOf, lineOf } from '../../../prepare/fixes/fix.js';
import type { Cure } from '../../../prepare/plan/types.js';
import { compareText, groupBy, unique } from '../../base/util.js';
import type { Node } from '../../registry/resolving/nodes.js';
import { isOwnNode, isPeer } from '../../registry/resolving/nodes.js';
import { below, ownUses } from '../../registry/resolving/resolve-tree.js';
import type { Direct } from '../plan/direct.js';
import { directOf } from '../plan/direct.js';
import type { Attempt } from '../plan/moves.js';
import type { Planner, Trial } from '../plan/planner.js';
import { commandsOf } from '../plan/planner.js';
import { keyOfFault, lowestRelease } from '../plan/search.js';

/** The packages to be rid of, among those that `direct` brings in. */
export type Unwanted = (trial: Trial, direct: Direct) => Node[];

export const NO_CHANGE: Attempt = { moves: [], updated: [] };

/** Each of the project's own dependencies once for each version of it, as far as the question is about it. */
export function directsIn(planner: Planner, prod = false): Direct[] {
  const uses = planner.inScope
    .flatMap((from) => from.links.map((link) => ({ from, link })))
    .filter(({ link }) => link.to && !isOwnNode(link.to) && !isPeer(link) && !(prod && link.declared.type === 'dev'));
  const groups = groupBy(uses, ({ link }) => `${link.declared.name} ${link.to?.version}`);
  return [...groups].sort(([a], [b]) => compareText(a, b)).map(([, same]) => directOf(planner, same));
}

/** The dependency itself, and all that it brings in. */
export function broughtBy(trial: Trial, { key, uses }: Direct): Set<Node> {
  const copies = ownUses(trial, key).filter((use) => uses.some(({ from }) => from === use.from));
  return below(
    trial,
    copies.flatMap(({ link }) => link.to ?? []),
  );
}

export async function cureBy(
  planner: Planner,
  from: Attempt,
  direct: Direct,
  unwanted: Unwanted,
): Promise<{ cure: Cure; attempt: Attempt | null }> {
  const trial = await planner.trial(from);
  const head = { dependency: direct.key, current: direct.uses[0].link.to?.version ?? null };
  if (unwanted(trial, direct).some(({ instance }) => instance.bundled)) {
    const error = 'that copy is bundled, and the registry does not say which version a release bundles';
    return {
      cure: { ...head, lowest: null, needs: [], updates: [], passedOver: null, stopped: false, error },
      attempt: null,
    };
  }
  const tolerated = new Set(trial.faults.map(keyOfFault));
  const question = { from, direct, fixed: [], tolerated, unwanted: (next: Trial) => unwanted(next, direct) };
  const { attempt, ...way } = await lowestRelease(planner, question);
  return { cure: { ...head, ...way }, attempt };
}

/** An upgrade is never in a patch of safe fixes: it brings new code, which somebody has to look at. */
export function fixOfTrial(summary: string, trial: Trial, more: string[] = []): Fix {
  const crosses = trial.attempt.moves.some(({ uses, version }) =>
    uses.some(({ link }) => lineOf(link.to?.version ?? null) !== lineOf(version)),
  );
  const commands = unique([...commandsOf(trial), ...more].reverse()).reverse();
  return { ...fixOf(summary, trial.edits, commands, crosses ? 'crosses-major' : 'within-ranges'), safe: false };
}
