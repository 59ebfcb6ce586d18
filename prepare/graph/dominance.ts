import { memoizeWeakly } from '../../src/base/util.js';
import { dominators } from './dominators.js';
import { internalsOf } from './internals.js';
import { weightedGraph } from './sizes.js';
import type { Graph, Package } from './types.js';

export interface Dominance {
  /** The nearest package that every chain to this one passes through; null if there is none. */
  ownerOf(pkg: Package): Package | null;
  /** Whether every chain to `lower` passes through `upper`. */
  dominates(upper: Package, lower: Package): boolean;
}

export const dominanceOf = memoizeWeakly((graph: Graph): Dominance => {
  const { model, indexOf } = internalsOf(graph);
  const { edges, start } = weightedGraph(model.packages);
  const { parent, order } = dominators(edges, start);

  // Numbering each subtree as one run makes `dominates` a comparison, not a climb.
  const span = new Int32Array(edges.length).fill(1);
  for (let at = order.length - 1; at > 0; at--) span[parent[order[at]]] += span[order[at]];
  const first = new Int32Array(edges.length);
  const taken = new Int32Array(edges.length).fill(1);
  for (const node of order.slice(1)) {
    first[node] = first[parent[node]] + taken[parent[node]];
    taken[parent[node]] += span[node];
  }

  const nodeOf = ({ path }: Package): number => indexOf.get(path) as number;
  return {
    ownerOf: (pkg) => graph.packages[parent[nodeOf(pkg)]] ?? null,
    dominates(upper, lower) {
      const offset = first[nodeOf(lower)] - first[nodeOf(upper)];
      return offset >= 0 && offset < span[nodeOf(upper)];
    },
  };
});
