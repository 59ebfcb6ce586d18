// `size.total` and `size.exclusive`, from `size.self` and the edges.
import type { PackageRecord } from '../../src/model/types.js';
import { type Adjacency, dominators } from './dominators.js';
import { edgeTargets } from './flags.js';
import { reachTotals } from './reach-totals.js';

export interface WeightedGraph {
  /** Node i is records[i]. After them come the sets of shared files, and last a start node above the project's own packages. */
  edges: Adjacency;
  weights: number[];
  start: number;
}

export function weightedGraph(records: PackageRecord[]): WeightedGraph {
  const edges: Adjacency = edgeTargets(records).map((targets) => targets.filter((target) => target !== -1));
  const weights = records.map((record) => record.size?.self ?? 0);

  // Shared files become a node of their own, so they count once and are freed only with their last user.
  const shared = new Map<string, number>();
  records.forEach(({ sharedFiles }, index) => {
    if (sharedFiles === null) return;
    if (!shared.has(sharedFiles)) {
      shared.set(sharedFiles, edges.push([]) - 1);
      weights.push(weights[index]);
    }
    edges[index].push(shared.get(sharedFiles) as number);
    weights[index] = 0;
  });

  edges.push([...records.keys()].filter((index) => records[index].kind !== 'installed'));
  weights.push(0);
  return { edges, weights, start: edges.length - 1 };
}

export function setReachSizes(records: PackageRecord[]): void {
  const { edges, weights, start } = weightedGraph(records);
  const totals = reachTotals(edges, weights);
  const { parent, order } = dominators(edges, start);
  const exclusive = [...weights];
  for (let at = order.length - 1; at > 0; at--) exclusive[parent[order[at]]] += exclusive[order[at]];
  records.forEach((record, index) => {
    if (record.size === null) return;
    record.size = {
      self: record.size.self,
      files: record.size.files,
      total: totals[index],
      exclusive: exclusive[index],
    };
  });
}
