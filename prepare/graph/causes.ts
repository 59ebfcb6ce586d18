// Which of the project's own dependencies a package comes with. It is worked out for all packages in one pass,
// because `duplicates` asks for thousands of them.

import { memoizeWeakly, unique } from '../../src/base/util.js';
import { components } from './components.js';
import { internalsOf } from './internals.js';
import type { Edge, Graph, Package } from './types.js';
import { isOwn, ownPackages, realOrPeers } from './walk.js';

/** The installed packages that these edges come from. */
export function installedDependents(edges: Edge[]): Package[] {
  return edges.map(({ from }) => from).filter((from) => !isOwn(from));
}

/** A set of names is a number with one bit for each of `names`. */
const causesIn = memoizeWeakly((graph: Graph): { names: string[]; bitsOf(pkg: Package): bigint } => {
  const { indexOf } = internalsOf(graph);
  const at = ({ path }: Package): number => indexOf.get(path) as number;
  const names = unique(ownPackages(graph).flatMap(({ deps }) => deps.map(({ name }) => name)));
  const bits = new Map(names.map((name, index) => [name, 1n << BigInt(index)]));
  const direct = graph.packages.map(({ dependents }) =>
    dependents.reduce((all, { from, name }) => (isOwn(from) ? all | (bits.get(name) as bigint) : all), 0n),
  );
  const { of, edges } = components(
    graph.packages.map(({ dependents }) => installedDependents(realOrPeers(dependents)).map(at)),
  );
  const above = edges.map(() => 0n);
  for (const [index, own] of direct.entries()) above[of[index]] |= own;
  for (const [id, parents] of edges.entries()) for (const parent of parents) above[id] |= above[parent];
  // A direct dependency is its own cause, whatever else needs it.
  return { names, bitsOf: (pkg) => direct[at(pkg)] || above[of[at(pkg)]] };
});

/** The names of the project's own dependencies that these installed packages come with. */
export function directCauses(packages: Package[]): string[] {
  if (packages.length === 0) return [];
  const { names, bitsOf } = causesIn(internalsOf(packages[0]).graph);
  const digits = packages.reduce((all, pkg) => all | bitsOf(pkg), 0n).toString(2);
  return names.filter((_, index) => digits[digits.length - 1 - index] === '1').sort();
}
