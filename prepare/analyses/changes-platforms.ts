// An upgrade of esbuild is one change, not one more for each of the platforms that it has a package for.

import { groupBy } from '../../src/base/util.js';
import { internalsOf } from '../graph/internals.js';
import type { Package } from '../graph/types.js';
import { isOwn, platformPackages, reachBack } from '../graph/walk.js';

export interface VersionStep {
  name: string;
  /** Null on the side where it is absent. */
  before: string | null;
  after: string | null;
}

function isForPlatform(pkg: Package): boolean {
  return platformPackages(internalsOf(pkg).graph).has(pkg);
}

/** The packages that these copies are the platform packages of. None if they are not that, or are asked for directly. */
export function parentsOf(copies: Package[]): Package[] {
  if (!copies.every(isForPlatform)) return [];
  const above = [...reachBack(copies, ({ to }) => isForPlatform(to as Package))];
  const parents = above.filter((pkg) => !isForPlatform(pkg));
  return parents.some(isOwn) ? [] : parents;
}

/** Moves each platform package into its parent's row. Where the parent did not change, it keeps its own. */
export function foldPlatforms<Row extends VersionStep & { platformPackages: VersionStep[] }>(
  rows: Row[],
  copiesOf: (row: Row, side: 'before' | 'after') => Package[],
): Row[] {
  const byName = groupBy(rows, ({ name }) => name);
  const rowsAbove = (row: Row, side: 'before' | 'after'): Row[] =>
    parentsOf(copiesOf(row, side)).flatMap((parent) =>
      (byName.get(parent.name ?? parent.path) ?? []).filter((other) => copiesOf(other, side).includes(parent)),
    );
  return rows.filter((row) => {
    const [then, now] = [rowsAbove(row, 'before'), rowsAbove(row, 'after')];
    const parent = now.find((other) => then.includes(other)) ?? (row.after === null ? then : now).at(0);
    parent?.platformPackages.push({ name: row.name, before: row.before, after: row.after });
    return parent === undefined;
  });
}
