import { memoizeWeakly } from '../../src/base/util.js';
import { isPlatformPackage } from '../../src/model/manifest/platform.js';
import type { Edge, Graph, Package } from './types.js';

export function isOwn(pkg: Pick<Package, 'kind'>): boolean {
  return pkg.kind !== 'installed';
}

/** For sorting nearest first: the depth, with an extraneous package after all others. */
export function sortDepth({ depth }: Pick<Package, 'depth'>): number {
  return depth ?? Number.MAX_SAFE_INTEGER;
}

/** The root and the workspaces. */
export const ownPackages = memoizeWeakly((graph: Graph): Package[] => graph.packages.filter(isOwn));

/** What the project uses: installed and not extraneous. */
export const usedPackages = memoizeWeakly((graph: Graph): Package[] =>
  graph.packages.filter((pkg) => !isOwn(pkg) && !pkg.extraneous),
);

/** Of the edges to a package, those that put it there. A peer edge counts only if there is no other. */
export function realOrPeers(edges: Edge[]): Edge[] {
  const real = edges.filter(({ type }) => type !== 'peer');
  return real.length > 0 ? real : edges;
}

/** The starts and all they reach, nearest first. */
export function reach(starts: Iterable<Package>, follows: (edge: Edge) => boolean = () => true): Set<Package> {
  const found = new Set(starts);
  for (const pkg of found) for (const edge of pkg.deps) if (edge.to && follows(edge)) found.add(edge.to);
  return found;
}

/** The packages for one platform, and what only they need. Which of them is installed depends on the machine. */
export const platformPackages = memoizeWeakly((graph: Graph): Set<Package> => {
  const everywhere = reach(ownPackages(graph), ({ to }) => !isPlatformPackage(to as Package));
  return new Set(usedPackages(graph).filter((pkg) => !everywhere.has(pkg)));
});

/** The starts and all that reach them, nearest first. */
export function reachBack(starts: Iterable<Package>, follows: (edge: Edge) => boolean = () => true): Set<Package> {
  const found = new Set(starts);
  for (const pkg of found) for (const edge of pkg.dependents) if (follows(edge)) found.add(edge.from);
  return found;
}

function costOf({ type, from }: Edge): number {
  return (type === 'peer' ? 2 : 0) + (type === 'dev' || from.dev ? 1 : 0);
}

/** The last edge of a shortest chain to the package. Between equals, a real dependency beats a peer. */
export const lastEdge = memoizeWeakly(({ depth, dependents }: Package): Edge | undefined => {
  if (depth === null) return undefined;
  let best: Edge | undefined;
  for (const edge of dependents)
    if (edge.from.depth === depth - 1 && (!best || costOf(edge) < costOf(best))) best = edge;
  return best;
});

/** From the root or a workspace to the package, both included. Empty for an extraneous package. */
export function shortestChain(pkg: Package): Package[] {
  if (pkg.extraneous) return [];
  const chain = [pkg];
  for (let edge = lastEdge(pkg); edge; edge = lastEdge(edge.from)) chain.push(edge.from);
  return chain.reverse();
}

/** The edges of the root and workspaces through which the package is reached. */
export function broughtInBy(pkg: Package): Edge[] {
  const above = reachBack([pkg], (edge) => !isOwn(edge.from));
  const edges: Edge[] = [];
  for (const { dependents } of above) for (const edge of dependents) if (isOwn(edge.from)) edges.push(edge);
  return edges;
}
