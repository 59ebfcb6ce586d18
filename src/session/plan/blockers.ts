// Lifts what blocks a change, one direct dependency at a time.

import type { Blocker, RejectingPeer } from '../../../prepare/plan/types.js';
import { compareText, groupBy } from '../../base/util.js';
import type { Usage } from '../../registry/resolving/nodes.js';
import type { Fault } from '../../registry/resolving/peers.js';
import { directOf } from './direct.js';
import type { Move } from './moves.js';
import type { Planner, Trial } from './planner.js';
import { keyOfFault, lowestRelease } from './search.js';

export interface Unblocked {
  blockers: Blocker[];
  /** The change with all the upgrades that were found. */
  trial: Trial;
}

/** The dependency that has to change: the one that brings the range in, unless that is the change itself. */
function culpritOf({ via, giver, link }: Fault, fixed: string[]): { key: string; use: Usage | null } | null {
  if (!via) return null;
  const isAsked = fixed.includes(via.link.declared.name) && !fixed.includes(link.declared.name);
  return isAsked ? { key: link.declared.name, use: giver } : { key: via.link.declared.name, use: via };
}

function peersOf(faults: Fault[]): RejectingPeer[] {
  const peers = faults.map(({ from, link, found }) => ({
    package: from.name ?? from.instance.path,
    version: from.version,
    peer: link.declared.name,
    range: link.range,
    found: found?.version ?? null,
  }));
  return [...new Map(peers.map((peer) => [JSON.stringify(peer), peer])).values()].sort((a, b) =>
    compareText(a.package, b.package),
  );
}

/** The search pins each upgrade. It gets a range in the project's style wherever what that installs is as good. */
export async function loosened(
  planner: Planner,
  pinned: Trial,
  first: number,
  isAsGood = (_: Trial): boolean => true,
): Promise<Trial> {
  const allowed = new Set(pinned.faults.map(keyOfFault));
  const attempt = async (from: Trial, isLoose: (at: number) => boolean): Promise<Trial | null> => {
    const moves = from.attempt.moves.map((move, at) => (isLoose(at) ? { ...move, range: undefined } : move));
    const trial = await planner.trial({ ...from.attempt, moves });
    return trial.faults.every((fault) => allowed.has(keyOfFault(fault))) && isAsGood(trial) ? trial : null;
  };
  const all = await attempt(pinned, (at) => at >= first);
  let best = all ?? pinned;
  for (let next = first; !all && next < pinned.attempt.moves.length; next++)
    best = (await attempt(best, (at) => at === next)) ?? best;
  return best;
}

export async function liftBlockers(planner: Planner, requested: Move[]): Promise<Unblocked> {
  const fixed = requested.map(({ key }) => key);
  const first = await planner.trial({ moves: requested, updated: [] });
  const groupOf = (fault: Fault): string => {
    const culprit = culpritOf(fault, fixed);
    return culprit ? `${culprit.key} ${culprit.use?.link.to?.version}` : `${fault.from.name} workspace`;
  };
  const groups = [...groupBy(first.faults, groupOf)].sort(([a], [b]) => compareText(a, b));
  const subjects = first.faults.flatMap((fault) => culpritOf(fault, fixed)?.use?.link.to?.subject ?? []);
  await Promise.all(subjects.map((subject) => planner.shelf.load(subject)));

  let trial = first;
  const blockers: Blocker[] = [];
  for (const [, faults] of groups) {
    const culprits = faults.flatMap((fault) => culpritOf(fault, fixed) ?? []);
    const uses = culprits.flatMap(({ use }) => use ?? []);
    const dependency = culprits[0]?.key ?? faults[0].from.name ?? faults[0].from.instance.path;
    const direct = uses.length > 0 ? directOf(planner, uses) : { key: dependency, uses: [] };
    const own = new Set(faults.map(keyOfFault));
    const tolerated = new Set(trial.faults.map(keyOfFault).filter((key) => !own.has(key)));
    const { attempt, ...way } = await lowestRelease(planner, { from: trial.attempt, direct, fixed, tolerated });
    if (attempt) trial = await planner.trial(attempt);
    blockers.push({
      dependency,
      current: uses[0]?.link.to?.version ?? null,
      lifted: attempt !== null,
      peers: peersOf(faults),
      ...way,
    });
  }
  return { blockers, trial: await loosened(planner, trial, requested.length) };
}
