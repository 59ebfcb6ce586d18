// The graph as the lines of a tree. Each package is expanded once, so there is at most a line for each edge.

import { addTo, compareText, memoizeWeakly, unique } from '../../src/base/util.js';
import type { ProblemType } from '../../src/model/types.js';
import { internalsOf } from '../graph/internals.js';
import { known } from '../graph/topics.js';
import type { Edge, Graph, Package } from '../graph/types.js';
import { isOwn, reach, reachBack } from '../graph/walk.js';
import { problems } from './problems.js';

export interface TreeLine extends Pick<Package, 'name' | 'version'> {
  /** 0 for the top of a tree, 1 for its dependencies, and so on. */
  level: number;
  /** Null if the dependency is missing. */
  path: string | null;
  /** The package on the line above that this one hangs from. Null at the top, as `type` and `range` are. */
  from: Package | null;
  type: Edge['type'] | null;
  range: string | null;
  /** The name that `from` gives it, if that is not its own. */
  alias: string | null;
  overridden: boolean;
  /** The bytes of the package and all that it reaches. Null if sizes are unknown. */
  size: number | null;
  /** The package is expanded on another line. */
  deduped: boolean;
  /** How many of its dependencies lie below the depth that was asked for. */
  hidden: number;
  problems: ProblemType[];
  /** In the tree of `why`: it is one of the packages that were asked about. */
  asked?: boolean;
}

type EdgesOf = (pkg: Package) => Edge[];

const problemTypes = memoizeWeakly((graph: Graph): Map<Edge | Package, ProblemType[]> => {
  const types = new Map<Edge | Package, ProblemType[]>();
  for (const { type, package: pkg, edges } of problems(graph)) {
    if (pkg && edges.length === 0) addTo(types, pkg, type);
    // A peer conflict also lists the edges that are content with the version.
    for (const edge of edges) if (type !== 'peer-conflict' || edge.status === 'invalid') addTo(types, edge, type);
  }
  return types;
});

/** An optional dependency that is absent by right, such as another platform's, has no line. */
function shownEdges(pkg: Package): Edge[] {
  return pkg.deps.filter(({ status }) => status !== 'skipped').sort((a, b) => compareText(a.name, b.name));
}

/** The edge under which each package is expanded: the nearest to a top, and between equals not a peer's. */
function expandingEdges(tops: Package[], edgesOf: EdgesOf): Set<Edge> {
  const seen = new Set(tops);
  const chosen = new Set<Edge>();
  // What an extraneous package needs is expanded under the project, if the project needs it too.
  for (const starts of [tops.filter((top) => !top.extraneous), tops.filter((top) => top.extraneous)]) {
    for (let level = starts; level.length > 0; ) {
      const edges = level.flatMap(edgesOf).sort((a, b) => Number(a.type === 'peer') - Number(b.type === 'peer'));
      level = [];
      for (const edge of edges) {
        if (!edge.to || seen.has(edge.to)) continue;
        seen.add(edge.to);
        chosen.add(edge);
        level.push(edge.to);
      }
    }
  }
  return chosen;
}

/** As for `npm ls`, a `depth` of 0 gives the tops and their own dependencies. */
function linesOf(graph: Graph, tops: Package[], edgesOf: EdgesOf, depth: number): TreeLine[] {
  const hasSizes = known(graph, 'sizes');
  const types = problemTypes(graph);
  const expanding = expandingEdges(tops, edgesOf);
  const lines: TreeLine[] = [];
  // A stack of our own, since a chain can be longer than the call stack is deep.
  const waiting: { level: number; pkg?: Package; edge?: Edge }[] = tops.map((pkg) => ({ level: 0, pkg })).reverse();
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { level, pkg, edge } = next;
    const deduped = pkg !== undefined && edge !== undefined && !expanding.has(edge);
    const below = pkg && !deduped ? edgesOf(pkg) : [];
    const name = pkg ? pkg.name : (edge?.aliasOf ?? edge?.name ?? null);
    lines.push({
      level,
      name,
      version: pkg?.version ?? null,
      path: pkg?.path ?? null,
      from: edge?.from ?? null,
      type: edge?.type ?? null,
      range: edge?.range ?? edge?.version ?? null,
      alias: edge && edge.name !== name ? edge.name : null,
      overridden: edge?.status === 'overridden',
      size: hasSizes ? (pkg?.size?.total ?? null) : null,
      deduped,
      hidden: level > depth ? below.length : 0,
      problems: unique([edge, pkg].flatMap((item) => (item && types.get(item)) ?? [])),
    });
    if (level > depth) continue;
    for (const child of below.reverse()) waiting.push({ level: level + 1, pkg: child.to, edge: child });
  }
  return lines;
}

/** Each workspace has a tree of its own, unless the graph is narrowed to one and those that it uses. */
function isTop(pkg: Package): boolean {
  const { root, meta } = internalsOf(pkg).graph;
  return meta.scope.workspace === null ? isOwn(pkg) : pkg === root;
}

/** The project's own packages, and then as few extraneous packages as reach all the others. */
function topsOf({ packages }: Graph): Package[] {
  const tops = packages.filter(isTop);
  const extraneous = packages.filter((pkg) => pkg.extraneous).sort((a, b) => a.dependents.length - b.dependents.length);
  const reached = new Set<Package>();
  for (const pkg of extraneous) {
    if (reached.has(pkg)) continue;
    tops.push(pkg);
    for (const below of reach([pkg], ({ to }) => to?.extraneous === true && !reached.has(to))) reached.add(below);
  }
  return tops;
}

/** What these packages need; with null, what the whole project does. */
export function tree(graph: Graph, packages: Package[] | null, depth = Infinity): TreeLine[] {
  return linesOf(graph, packages ? unique(packages) : topsOf(graph), shownEdges, depth);
}

/** The edges on the ways from the project to these packages. A way starts at the last top on it. */
export function edgesLeadingTo(packages: Package[]): Set<Edge> {
  const targets = new Set(packages);
  const edges = new Set<Edge>();
  reachBack(packages, (edge) => {
    const to = edge.to as Package;
    const leads = (targets.has(to) || !isTop(to)) && (to.extraneous || !edge.from.extraneous);
    if (leads) edges.add(edge);
    return leads;
  });
  return edges;
}

/** The project's tree with only the branches that lead to these packages. */
export function whyTree(graph: Graph, packages: Package[]): TreeLine[] {
  const edges = edgesLeadingTo(packages);
  const involved = new Set([...packages, ...[...edges].map(({ from }) => from)]);
  const tops = topsOf(graph).filter((pkg) => involved.has(pkg));
  const paths = new Set<string | null>(packages.map(({ path }) => path));
  const lines = linesOf(graph, tops, (pkg) => shownEdges(pkg).filter((edge) => edges.has(edge)), Infinity);
  return lines.map((line) => ({ ...line, asked: paths.has(line.path) }));
}
