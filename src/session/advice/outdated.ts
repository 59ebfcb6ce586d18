// For each direct dependency with a new major version: what blocks it, and the releases that lift that.

import type { Blocker } from '../../../prepare/plan/types.js';
import type { Plain } from '../../../prepare/query/plain.js';
import type { Outdated } from '../../../prepare/registry/outdated.js';
import { groupBy } from '../../base/util.js';
import { liftBlockers } from '../plan/blockers.js';
import { isMovable } from '../plan/moves.js';
import { gapsOf, openPlanner } from '../plan/planner.js';
import type { Session } from '../session.js';

export type AdvisedOutdated = Plain<Outdated> & { blockers?: Blocker[] };

export async function adviseOnOutdated(
  rows: Plain<Outdated>[],
  session: Session,
): Promise<{ result: AdvisedOutdated[]; gaps: string[] }> {
  const planner = await openPlanner(session);
  const majors = rows.filter(({ direct, breaking }) => direct && breaking);
  const found = new Map<Plain<Outdated>, Blocker[]>();
  for (const same of groupBy(majors, ({ name, latest }) => `${name}@${latest}`).values()) {
    const [{ name: key, latest: version }] = same;
    const uses = planner.start
      .usesOf(key)
      .filter(({ from }) => same.some(({ workspace }) => workspace === from.instance.path));
    if (!uses.every(isMovable)) continue;
    const { blockers } = await liftBlockers(planner, [{ key, uses, version }]);
    for (const row of same) found.set(row, blockers);
  }
  return {
    result: rows.map((row) => (found.has(row) ? { ...row, blockers: found.get(row) } : row)),
    gaps: gapsOf(planner),
  };
}
