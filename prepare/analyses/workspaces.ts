import { unique } from '../../src/base/util.js';
import { isDevEdge } from '../graph/flags.js';
import { known, memoizeAnalysis } from '../graph/topics.js';
import type { Graph, Package } from '../graph/types.js';
import { isOwn, ownPackages, reach } from '../graph/walk.js';
import { bytesOf } from './size.js';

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

/** The root and each workspace. */
export const workspaceReport = memoizeAnalysis((graph: Graph): WorkspaceSummary[] => {
  const hasSizes = known(graph, 'sizes');
  return ownPackages(graph).map((workspace) => {
    // A workspace does not need the development tools of the workspaces it uses.
    const reached = reach([workspace], (edge) => edge.from === workspace || !isDevEdge(edge, edge.from));
    const needed = [...reached].filter((pkg) => !isOwn(pkg));
    const others = (list: (Package | undefined)[]): Package[] =>
      unique(list.filter((pkg): pkg is Package => pkg !== undefined && pkg !== workspace && isOwn(pkg)));
    return {
      workspace,
      uses: others(workspace.deps.map(({ to }) => to)),
      usedBy: others(workspace.dependents.map(({ from }) => from)),
      packages: needed.length,
      size: hasSizes ? bytesOf(needed) : null,
    };
  });
});
