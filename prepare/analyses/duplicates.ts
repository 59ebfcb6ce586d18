import { compareText, groupBy, memoize, memoizeWeakly, unique } from '../../src/base/util.js';
import { accepts, compareVersions } from '../../src/base/versions.js';
import { adviceOf } from '../graph/internals.js';
import { known } from '../graph/topics.js';
import type { Edge, Graph, Package } from '../graph/types.js';
import { isOwn } from '../graph/walk.js';
import { type Remedy, remedyFor } from './duplicate-remedy.js';
import { smallestHittingSet } from './hitting-set.js';
import { type SameVersion, sameVersionCopies } from './same-version.js';
import { bytesOf, sizeOf } from './size.js';

/** A version that has to stay, and the dependents that no other kept version would serve. */
export interface Blocked {
  version: string;
  by: Edge[];
}

/** All null when the source does not record the ranges. */
interface Verdict {
  keep: string[] | null;
  removable: string[] | null;
  removableCopies: Package[] | null;
  blocked: Blocked[] | null;
  remedy: Remedy | null;
}

export interface Duplicate extends Verdict {
  name: string;
  /** Others take it as a peer, so they expect to share one copy. */
  peer: boolean;
  versions: string[];
  copies: Package[];
  sameVersion: SameVersion[];
  /** The bytes of every copy but the largest; null when sizes are unknown. */
  readonly wasted: number | null;
}

function versionsOf(copies: Package[]): string[] {
  return unique(copies.flatMap(({ version }) => version ?? [])).sort(compareVersions);
}

function liveEdges(copies: Package[]): Edge[] {
  return copies.flatMap(({ dependents }) => dependents.filter(({ from }) => !from.extraneous));
}

/** A bundled copy, a workspace, or one from git or a folder: no other copy can stand in for it, nor it for another. */
function isFixed(pkg: Package): boolean {
  const fromElsewhere = ({ range, version }: Edge): boolean => range === null && /^(?!npm:).*[:/]/.test(version ?? '');
  return pkg.bundled || isOwn(pkg) || pkg.version === null || pkg.dependents.some(fromElsewhere);
}

function advise(graph: Graph, name: string, copies: Package[]): Verdict {
  const movable = copies.filter((pkg) => !isFixed(pkg));
  const edges = liveEdges(movable);
  const candidates = versionsOf(movable);
  if (candidates.length > 1 && edges.some(({ version, extension }) => version === null && !extension)) {
    return { keep: null, removable: null, removableCopies: null, blocked: null, remedy: null };
  }

  const inRange = memoize((range: string) => [...candidates.keys()].filter((at) => accepts(range, candidates[at])));
  const current = ({ to }: Edge): number => candidates.indexOf(to?.version as string);
  // With a tag, or a range that is broken already, only the present version is known to do.
  const choices = (edge: Edge): number[] =>
    edge.range !== null && inRange(edge.range).includes(current(edge)) ? inRange(edge.range) : [current(edge)];
  const picked = smallestHittingSet(unique(edges.map(choices)));
  const served = (edge: Edge): number[] => choices(edge).filter((at) => picked.includes(at));

  const needed = picked.map((at) => candidates[at]);
  const keep = unique([...needed, ...versionsOf(copies.filter(isFixed))]).sort(compareVersions);
  const removableCopies = movable.filter(({ version }) => !needed.includes(version as string));
  const needsDowngrade = liveEdges(removableCopies).some((edge) => served(edge).at(-1) !== choices(edge).at(-1));
  const holders = groupBy(
    edges.filter((edge) => served(edge).length === 1),
    (edge) => served(edge)[0],
  );
  return {
    keep,
    removable: candidates.filter((version) => !keep.includes(version)),
    removableCopies,
    blocked: picked.length > 1 ? picked.map((at) => ({ version: candidates[at], by: holders.get(at) ?? [] })) : [],
    remedy: remedyFor(adviceOf(graph), { name, edges, needed, canRemove: removableCopies.length > 0, needsDowngrade }),
  };
}

function describe(graph: Graph, name: string, found: Package[]): Duplicate {
  const copies = found.sort((a, b) => compareVersions(a.version, b.version));
  return {
    name,
    peer:
      liveEdges(copies).some(({ type, from }) => type === 'peer' && !from.bundled) &&
      copies.filter(({ bundled }) => !bundled).length > 1,
    versions: versionsOf(copies),
    copies,
    // A getter, so that asking about duplicates does not walk every file unless it asks for this.
    get wasted(): number | null {
      if (!known(graph, 'sizes')) return null;
      return bytesOf(copies) - copies.reduce((most, pkg) => Math.max(most, sizeOf(pkg).self), 0);
    },
    ...advise(graph, name, copies),
    sameVersion: sameVersionCopies(graph, copies),
  };
}

export const duplicates = memoizeWeakly((graph: Graph): Duplicate[] => {
  const inUse = graph.packages.filter(
    (pkg) => pkg.name !== null && !pkg.extraneous && (!isOwn(pkg) || pkg.dependents.length > 0),
  );
  return [...groupBy(inUse, ({ name }) => name as string)]
    .filter(([, copies]) => copies.length > 1)
    .map(([name, copies]) => describe(graph, name, copies))
    .sort(
      (a, b) => Number(b.peer) - Number(a.peer) || b.copies.length - a.copies.length || compareText(a.name, b.name),
    );
});
