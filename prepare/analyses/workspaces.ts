import { unique } from '../../src/base/util.js';
import type { PackageRecord } from '../../src/model/types.js';
import { edgeTargets, isDevEdge } from '../graph/flags.js';
import { internalsOf } from '../graph/internals.js';
import { reachTotals } from '../graph/reach-totals.js';
import { weightedGraph } from '../graph/sizes.js';
import { known, memoizeAnalysis } from '../graph/topics.js';
import type { Graph, Package } from '../graph/types.js';
import { isOwn } from '../graph/walk.js';

export interface WorkspaceSummary {
  workspace: Package;
  /** The other workspaces that it depends on, and those that depend on it. */
  uses: Package[];
  usedBy: Package[];
  /** How many installed packages it needs, as `--workspace` counts them. */
  packages: number;
  /** What those packages weigh. Null if sizes are unknown. */
  size: number | null;
}

/** For each of the project's own packages, the weight of the installed ones that it needs. */
function totalsOf(graph: Graph, weightOf: (record: PackageRecord | undefined, bytes: number) => number): number[] {
  const { packages } = internalsOf(graph).model;
  const own = packages.filter(isOwn);
  const all = weightedGraph(packages.map((record) => (isOwn(record) ? { ...record, size: null } : record)));
  // A workspace does not need the development tools of the workspaces it uses. So only a start of its own leads to those.
  const starts = own.map((record) => all.edges[packages.indexOf(record)]);
  const targets = edgeTargets(packages);
  const edges = all.edges.map((list, at) => {
    const record = packages[at];
    return record && isOwn(record)
      ? targets[at].filter((to, edge) => to !== -1 && !isDevEdge(record.deps[edge], record))
      : list;
  });
  const weights = all.weights.map((bytes, at) => weightOf(packages[at], bytes));
  return reachTotals([...edges, ...starts], [...weights, ...starts.map(() => 0)]).slice(edges.length);
}

/** The root and each workspace. */
export const workspaceReport = memoizeAnalysis((graph: Graph): WorkspaceSummary[] => {
  const counts = totalsOf(graph, (record) => (record && !isOwn(record) ? 1 : 0));
  const sizes = known(graph, 'sizes') ? totalsOf(graph, (_, bytes) => bytes) : null;
  return graph.packages.filter(isOwn).map((workspace, at) => {
    const others = (list: (Package | undefined)[]): Package[] =>
      unique(list.filter((pkg): pkg is Package => pkg !== undefined && pkg !== workspace && isOwn(pkg)));
    return {
      workspace,
      uses: others(workspace.deps.map(({ to }) => to)),
      usedBy: others(workspace.dependents.map(({ from }) => from)),
      packages: counts[at],
      size: sizes?.[at] ?? null,
    };
  });
});
