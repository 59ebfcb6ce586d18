import type { Adjacency } from './dominators.js';

export interface Components {
  /** The component of each node. Edges only lead to the same or a lower number. */
  of: Int32Array;
  /** For each component, the other components it has an edge to. */
  edges: Adjacency;
}

/** Folds each cycle into one node (Tarjan's strongly connected components, without recursion). */
export function components(edges: Adjacency): Components {
  const of = new Int32Array(edges.length).fill(-1);
  const rank = new Int32Array(edges.length);
  const low = new Int32Array(edges.length);
  const nextEdge = new Int32Array(edges.length);
  const open: number[] = [];
  const folded: Adjacency = [];
  let visited = 0;

  const close = (head: number): void => {
    const members = open.splice(open.lastIndexOf(head));
    const id = folded.length;
    for (const member of members) of[member] = id;
    const targets = new Set<number>();
    for (const member of members) for (const next of edges[member]) targets.add(of[next]);
    targets.delete(id);
    folded.push([...targets]);
  };

  for (let start = 0; start < edges.length; start++) {
    const path = rank[start] === 0 ? [start] : [];
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (rank[node] === 0) {
        low[node] = rank[node] = ++visited;
        open.push(node);
      }
      const next = edges[node][nextEdge[node]];
      if (next === undefined) {
        path.pop();
        if (low[node] === rank[node]) close(node);
      } else if (rank[next] === 0) {
        path.push(next);
      } else {
        if (of[next] === -1) low[node] = Math.min(low[node], low[next]);
        nextEdge[node]++;
      }
    }
  }
  return { of, edges: folded };
}
