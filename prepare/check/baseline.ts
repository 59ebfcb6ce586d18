// `check --base`: which findings were there before.
import { labelOf } from '../../src/base/format.js';
import { groupBy, memoizeWeakly, unique } from '../../src/base/util.js';
import type { Graph, Package } from '../graph/types.js';
import { isOwn, shortestChain } from '../graph/walk.js';
import type { Identified } from './findings.js';

function versionOf({ package: pkg }: Identified): string | null {
  return pkg && !isOwn(pkg) ? pkg.version : null;
}

/** A finding stays old when its package moves or is upgraded. It is new when it grows, or for one more version. */
export function notIn(findings: Identified[], earlier: Identified[]): Identified[] {
  const before = groupBy(earlier, ({ identity }) => identity);
  return [...groupBy(findings, ({ identity }) => identity)].flatMap(([identity, now]) => {
    const then = before.get(identity) ?? [];
    const had = unique(then.map(versionOf));
    const has = unique(now.map(versionOf));
    const replaced = had.filter((version) => !has.includes(version)).length;
    const extra = has.filter((version) => !had.includes(version)).slice(replaced);
    const largest = then.reduce((most, { amount }) => Math.max(most, amount), 0);
    return now.filter((finding) => extra.includes(versionOf(finding)) || finding.amount > largest);
  });
}

const labelsIn = memoizeWeakly((graph: Graph) => new Set(graph.packages.map(labelOf)));

/** For what a lockfile cannot show: a published version never changes, so with the same packages it was so before. */
export function involvesNewPackage({ involves }: Identified, base: Graph): boolean {
  // Most lockfiles leave out bundled packages, which come and go with the one that carries them.
  const carrier = (pkg: Package): Package => shortestChain(pkg).findLast(({ bundled }) => !bundled) ?? pkg;
  return involves.some((pkg) => !isOwn(pkg) && !labelsIn(base).has(labelOf(carrier(pkg))));
}
