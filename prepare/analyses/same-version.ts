// Why one version is installed more than once.

import { groupBy, unique } from '../../src/base/util.js';
import { adviceOf } from '../graph/internals.js';
import type { Graph, Package } from '../graph/types.js';

export interface SameVersion {
  version: string | null;
  cause: 'hoisting' | 'peers' | 'bundling' | 'lockfiles';
  copies: Package[];
  /** For `peers`: the peers that the copies get in different versions. */
  peers: string[];
}

/** `deep` also looks at the peers of dependencies, which split a package in two in an isolated layout. */
function differingPeers(first: Package, second: Package, deep: boolean, names: Set<string>): void {
  const pairs = new Map([[first, second]]);
  for (const [left, right] of pairs) {
    for (const edge of left.deps) {
      const other = right.deps.find(({ name }) => name === edge.name)?.to;
      if (edge.to === other) continue;
      if (edge.to && other && edge.to.version === other.version) {
        if ((deep || edge.type === 'peer') && !pairs.has(edge.to)) pairs.set(edge.to, other);
      } else if (edge.type === 'peer') {
        names.add(edge.name);
      }
    }
  }
}

export function sameVersionCopies(graph: Graph, all: Package[]): SameVersion[] {
  const { layout } = graph.meta;
  const hoists = layout === null ? adviceOf(graph).hoists : layout === 'hoisted';
  return [...groupBy(all, ({ version }) => version)].flatMap(([version, copies]) => {
    const found: SameVersion[] = [];
    const free = copies.filter(({ bundled }) => !bundled);
    if (free.length > 1) {
      const names = new Set<string>();
      for (const other of free.slice(1)) differingPeers(free[0], other, !hoists, names);
      const isSeparate = unique(free.map(({ path }) => path.split('node_modules/')[0])).length > 1;
      const cause = names.size > 0 ? 'peers' : hoists ? 'hoisting' : isSeparate ? 'lockfiles' : 'peers';
      found.push({ version, cause, copies: free, peers: [...names].sort() });
    }
    if (copies.length > 1 && free.length < copies.length) found.push({ version, cause: 'bundling', copies, peers: [] });
    return found;
  });
}
