// What a diagram shows of a result: boxes and arrows, the most important first.

import { edgesLeadingTo } from '../../../prepare/analyses/tree.js';
import { packageAt } from '../../../prepare/graph/internals.js';
import type { Edge, Graph, Package } from '../../../prepare/graph/types.js';
import { lastEdge, sortDepth } from '../../../prepare/graph/walk.js';
import { DepqueryError } from '../../base/errors.js';
import { isObject, unique } from '../../base/util.js';

export interface Drawing {
  /** Those that are drawn even if no edge touches them. */
  packages: Package[];
  /** A format with a limit drops them from the end. */
  edges: Edge[];
  highlighted?: Set<Package>;
}

function packageOf(graph: Graph, value: unknown): Package | null {
  return isObject(value) && typeof value.path === 'string' ? packageAt(graph, value.path) : null;
}

/** Takes an edge, and a line of a tree too. */
function edgeOf(graph: Graph, value: unknown): Edge | undefined {
  if (!isObject(value)) return undefined;
  const name = value.alias ?? value.name;
  const to = packageOf(graph, value.to);
  if (name === undefined && to === null) return undefined;
  return packageOf(graph, value.from)?.deps.find(
    (edge) => (name === undefined ? edge.to === to : edge.name === name) && edge.type === (value.type ?? edge.type),
  );
}

/** Edges as they are. Packages with the edges between them. */
export function drawResult(result: unknown, graph: Graph): Drawing {
  const packages = new Set<Package>();
  const edges: Edge[] = [];
  for (const item of [result].flat(Infinity).filter((value) => value !== null)) {
    const edge = edgeOf(graph, item);
    const pkg = packageOf(graph, item);
    if (edge) edges.push(edge);
    else if (pkg) packages.add(pkg);
    else
      throw new DepqueryError(
        'A diagram needs a result made of packages or edges, such as packages.[dev] or root.deps. If you select fields, keep "path" for a package, and "from" and "to" for an edge.',
      );
  }
  const between = [...packages].flatMap(({ deps }) => deps.filter(({ to }) => to && packages.has(to)));
  const nearestFirst = unique([...edges, ...between]).sort((a, b) => sortDepth(a.from) - sortDepth(b.from));
  return { packages: [...packages], edges: nearestFirst };
}

/** The lines of a tree, level by level. Its tops get no edges but those that it shows. */
export function drawTree(lines: { level: number }[], graph: Graph): Drawing {
  const byLevel = lines.toSorted((a, b) => a.level - b.level);
  return {
    packages: byLevel.flatMap((line) => (line.level === 0 && packageOf(graph, line)) || []),
    edges: byLevel.flatMap((line) => edgeOf(graph, line) ?? []),
  };
}

/** The ways to these packages. The shortest chains come first, so that a cut diagram still reaches the packages. */
export function drawWaysTo(packages: Package[]): Drawing {
  const chains = new Set<Edge>();
  for (const pkg of packages) {
    const chain: Edge[] = [];
    for (let edge = lastEdge(pkg); edge && !chains.has(edge); edge = lastEdge(edge.from)) chain.push(edge);
    for (const edge of chain.reverse()) chains.add(edge);
  }
  return { packages, edges: unique([...chains, ...edgesLeadingTo(packages)]), highlighted: new Set(packages) };
}
