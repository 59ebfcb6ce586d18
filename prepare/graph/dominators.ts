/** For each node, the nodes it has an edge to. */
export type Adjacency = number[][];

export interface DominatorTree {
  /** The immediate dominator of each node; -1 for the start and for what it does not reach. */
  parent: Int32Array;
  /** The reached nodes, each after its dominator. */
  order: number[];
}

function depthFirst(edges: Adjacency, start: number): { order: number[]; rank: Int32Array; above: number[] } {
  const rank = new Int32Array(edges.length).fill(-1);
  const order: number[] = [];
  const above: number[] = [];
  const stack = [start, 0];
  while (stack.length > 0) {
    const from = stack.pop() as number;
    const node = stack.pop() as number;
    if (rank[node] !== -1) continue;
    rank[node] = order.length;
    for (const next of edges[node]) if (rank[next] === -1) stack.push(next, order.length);
    order.push(node);
    above.push(from);
  }
  return { order, rank, above };
}

/** The semi-NCA algorithm, without recursion: real chains are deep enough to overflow the stack. */
export function dominators(edges: Adjacency, start: number): DominatorTree {
  // From here on, nodes go by their depth-first rank.
  const { order, rank, above } = depthFirst(edges, start);
  const incoming: Adjacency = order.map(() => []);
  order.forEach((node, from) => {
    for (const next of edges[node]) incoming[rank[next]].push(from);
  });

  const semi = Int32Array.from(order.keys());
  const lowest = semi.slice();
  const ancestor = Int32Array.from(above);
  const trail: number[] = [];
  for (let node = order.length - 1; node > 0; node--) {
    for (const from of incoming[node]) {
      // The lowest semidominator on the finished part of the tree above `from`, compressing the path.
      for (let at = from; at > node && ancestor[at] > node; at = ancestor[at]) trail.push(at);
      for (let at = trail.pop(); at !== undefined; at = trail.pop()) {
        lowest[at] = Math.min(lowest[at], lowest[ancestor[at]]);
        ancestor[at] = ancestor[ancestor[at]];
      }
      semi[node] = Math.min(semi[node], lowest[from]);
    }
    lowest[node] = semi[node];
  }

  const dominator = Int32Array.from(above);
  const parent = new Int32Array(edges.length).fill(-1);
  for (let node = 1; node < order.length; node++) {
    while (dominator[node] > semi[node]) dominator[node] = dominator[dominator[node]];
    parent[order[node]] = order[dominator[node]];
  }
  return { parent, order };
}
