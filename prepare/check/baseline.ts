// `check --base`: what can be told from the packages of a base that lacks the facts a rule reads.
import { labelOf } from '../../src/base/format.js';
import { memoizeWeakly } from '../../src/base/util.js';
import type { Graph, Package } from '../graph/types.js';
import { isOwn, shortestChain } from '../graph/walk.js';
import type { Identified } from './findings.js';

const labelsIn = memoizeWeakly((graph: Graph) => new Set(graph.packages.map(labelOf)));

/** For what a lockfile cannot show: a published version never changes, so with the same packages it was so before. */
export function involvesNewPackage({ involves }: Identified, base: Graph): boolean {
  // Most lockfiles leave out bundled packages, which come and go with the one that carries them.
  const carrier = (pkg: Package): Package => shortestChain(pkg).findLast(({ bundled }) => !bundled) ?? pkg;
  return involves.some((pkg) => !isOwn(pkg) && !labelsIn(base).has(labelOf(carrier(pkg))));
}
