import { DepqueryError } from '../../src/base/errors.js';
import { compareText, sum, unique } from '../../src/base/util.js';
import type { EdgeType, FileType, Size } from '../../src/model/types.js';
import { dominanceOf } from '../graph/dominance.js';
import { memoizeAnalysis, need } from '../graph/topics.js';
import type { Edge, Graph, Package } from '../graph/types.js';
import { isOwn, ownPackages, reach, usedPackages } from '../graph/walk.js';
import { type PackageRef, refOf } from '../query/plain.js';
import { explainNoMatch, findPackages } from './find.js';

/** Adds nothing to a sum. Reading the size of such a package has left a gap in the answer. */
const UNKNOWN: Size = { self: 0, files: 0, total: 0, exclusive: 0 };

export function sizeOf(pkg: Package): Size {
  return pkg.size ?? UNKNOWN;
}

/** One package for each set of files. */
export function withOwnFiles(packages: Package[]): Package[] {
  return [...new Map(packages.map((pkg) => [pkg.sharedFiles ?? pkg, pkg])).values()];
}

export function bytesOf(packages: Package[]): number {
  return sum(withOwnFiles(packages), (pkg) => sizeOf(pkg).self);
}

export interface DirectSize extends PackageRef, Size {
  type: EdgeType;
  /** What taking it out of package.json frees: `exclusive`, or 0 while other packages need it. */
  frees: number;
  neededBy: Package[];
}

export interface SizeReport {
  total: number;
  production: number;
  extraneous: number;
  files: number;
  packages: number;
  byType: { type: FileType; bytes: number }[];
  direct: DirectSize[];
  largest: (PackageRef & Size)[];
}

function directSizes(graph: Graph): DirectSize[] {
  const { dominates } = dominanceOf(graph);
  const edges = ownPackages(graph).flatMap(({ deps }) => deps);
  const targets = unique(edges.flatMap(({ to }) => (to && !isOwn(to) && to.size ? [to] : [])));
  return targets
    .map((pkg): DirectSize => {
      const types = pkg.dependents.filter(({ from }) => isOwn(from)).map(({ type }) => type);
      // A dependent that is only there because of this package goes with it.
      const others = pkg.dependents.filter(({ from }) => !isOwn(from) && !from.extraneous && !dominates(pkg, from));
      const neededBy = unique(others.map(({ from }) => from));
      const type = types.find((item) => item !== 'dev' && item !== 'peer') ?? types[0];
      return { ...refOf(pkg), type, ...sizeOf(pkg), frees: neededBy.length > 0 ? 0 : sizeOf(pkg).exclusive, neededBy };
    })
    .sort((a, b) => b.frees - a.frees || b.exclusive - a.exclusive || compareText(a.path, b.path));
}

export const sizeReport = memoizeAnalysis((graph: Graph): SizeReport => {
  need(graph, 'sizes');
  const used = usedPackages(graph);
  const distinct = withOwnFiles(used).filter(({ size }) => size);
  const types = Object.keys(graph.root.sizeByType ?? {}) as FileType[];
  return {
    total: bytesOf(used),
    production: bytesOf(used.filter(({ dev }) => !dev)),
    extraneous: bytesOf(graph.packages.filter(({ extraneous }) => extraneous)),
    files: sum(distinct, (pkg) => sizeOf(pkg).files),
    packages: used.length,
    byType: types
      .map((type) => ({ type, bytes: sum(distinct, ({ sizeByType }) => sizeByType?.[type] ?? 0) }))
      .sort((a, b) => b.bytes - a.bytes),
    direct: directSizes(graph),
    largest: distinct.map((pkg) => ({ ...refOf(pkg), ...sizeOf(pkg) })).sort((a, b) => b.self - a.self),
  };
});

export interface SizeWithout {
  without: string[];
  frees: number;
  before: number;
  after: number;
  removed: (PackageRef & { self: number })[];
  /** What was named but stays, because other packages depend on it. */
  stillNeeded: (PackageRef & { neededBy: Package[] })[];
}

/** A direct dependency is taken out of the project's manifests. Any other package is taken out of the graph. */
function edgesToCut(graph: Graph, spec: string): Edge[] {
  const ownEdges = ownPackages(graph).flatMap(({ deps }) => deps);
  const byKey = ownEdges.filter(({ name }) => name === spec);
  if (byKey.length > 0) return byKey;
  const incoming = findPackages(graph, spec).flatMap(({ dependents }) => dependents);
  if (incoming.length === 0) throw new DepqueryError(explainNoMatch(graph, spec));
  const direct = incoming.filter(({ from }) => isOwn(from));
  return direct.length > 0 ? direct : incoming;
}

export function sizeWithout(graph: Graph, specs: string[]): SizeWithout {
  need(graph, 'sizes');
  const cut = new Set(specs.flatMap((spec) => edgesToCut(graph, spec)));
  const kept = reach(ownPackages(graph), (edge) => !cut.has(edge));
  const used = usedPackages(graph);
  const before = bytesOf(used);
  const after = bytesOf(used.filter((pkg) => kept.has(pkg)));
  const staying = unique([...cut].flatMap(({ to }) => (to && kept.has(to) && !isOwn(to) ? [to] : [])));
  return {
    without: specs,
    frees: before - after,
    before,
    after,
    removed: used
      .filter((pkg) => !kept.has(pkg) && pkg.size)
      .map((pkg) => ({ ...refOf(pkg), self: sizeOf(pkg).self }))
      .sort((a, b) => b.self - a.self),
    stillNeeded: staying.map((pkg) => ({
      ...refOf(pkg),
      neededBy: unique(pkg.dependents.filter((edge) => !cut.has(edge) && kept.has(edge.from)).map(({ from }) => from)),
    })),
  };
}
