import { compareText } from '../../src/base/util.js';
import type { EdgeStatus, EdgeType } from '../../src/model/types.js';
import type { Graph } from '../graph/types.js';
import { ownPackages } from '../graph/walk.js';

export const EDGE_TYPES: EdgeType[] = ['prod', 'optional', 'peer', 'dev'];

export interface DeclaredDependency {
  /** The path of the root or the workspace that declares it. */
  workspace: string;
  name: string;
  type: EdgeType;
  declared: string | null;
  range: string | null;
  installed: string | null;
  status: EdgeStatus;
  path: string | null;
}

/** What the root and the workspaces declare. Under `--workspace`, only what that one does. */
export function declaredDependencies(graph: Graph, type: string | null): DeclaredDependency[] {
  const owners = graph.meta.scope.workspace === null ? ownPackages(graph) : [graph.root];
  return owners.flatMap((owner) =>
    owner.deps
      .filter((edge) => type === null || edge.type === type)
      .sort((a, b) => EDGE_TYPES.indexOf(a.type) - EDGE_TYPES.indexOf(b.type) || compareText(a.name, b.name))
      .map((edge) => ({
        workspace: owner.path,
        name: edge.name,
        type: edge.type,
        declared: edge.version,
        range: edge.range,
        installed: edge.to?.version ?? null,
        status: edge.status,
        path: edge.resolved,
      })),
  );
}
