import { compareText, groupBy, memoize, memoizeWeakly, sum, unique } from '../../src/base/util.js';
import { accepts, compareVersions } from '../../src/base/versions.js';
import { isPlatformPackage } from '../../src/model/manifest/platform.js';
import type { Remedy } from '../fixes/duplicates.js';
import { remedyFor } from '../fixes/duplicates.js';
import type { Fix } from '../fixes/fix.js';
import { directCauses, installedDependents } from '../graph/causes.js';
import { known } from '../graph/topics.js';
import type { Edge, Graph, Package } from '../graph/types.js';
import { isOwn, reach, realOrPeers } from '../graph/walk.js';
import { smallestHittingSet } from './hitting-set.js';
import { type SameVersion, sameVersionCopies } from './same-version.js';
import { bytesOf, sizeOf } from './size.js';

/** A version that has to stay, and the dependents that no other kept version would serve. */
export interface Blocked {
  version: string;
  by: Edge[];
  /** The project's own dependencies that bring those in. */
  readonly via: string[];
}

/** All null when the source does not record the ranges. */
interface Verdict {
  keep: string[] | null;
  removable: string[] | null;
  removableCopies: Package[] | null;
  blocked: Blocked[] | null;
  remedy: Remedy | null;
  /** The mildest first. */
  fixes: Fix[];
}

export interface Duplicate extends Verdict {
  name: string;
  /** Others take it as a peer, so they expect to share one copy. */
  peer: boolean;
  /** They do, and the root or a workspace loads one copy itself while its dependencies load another. */
  clash: boolean;
  /** The packages for one platform that are doubled because this one is. They have no row of their own. */
  platformPackages: string[];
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

/** A bundled copy, a workspace, a pinned binary, or one from git or a folder: no other copy can stand in for it, nor it for another. */
function isFixed(pkg: Package): boolean {
  const fromElsewhere = ({ range, version }: Edge): boolean => range === null && /^(?!npm:).*[:/]/.test(version ?? '');
  return (
    pkg.bundled ||
    isOwn(pkg) ||
    (isPlatformPackage(pkg) && pkg.dependents.some(({ range }) => range === pkg.version)) ||
    pkg.version === null ||
    pkg.dependents.some(fromElsewhere)
  );
}

function blockedAt(version: string, by: Edge[]): Blocked {
  return {
    version,
    by,
    get via(): string[] {
      return directCauses(installedDependents(realOrPeers(by)));
    },
  };
}

const loadedBy = memoizeWeakly((program: Package): Set<Package> => reach([program], ({ type }) => type !== 'dev'));

function clashes(copies: Package[]): boolean {
  const free = copies.filter(({ bundled }) => !bundled);
  const edges = liveEdges(free);
  return (
    edges.some(({ type, optional }) => type === 'peer' && !optional) &&
    edges.some(
      ({ from, type, to }) =>
        isOwn(from) && type === 'prod' && free.some((copy) => copy !== to && loadedBy(from).has(copy)),
    )
  );
}

function advise(graph: Graph, name: string, copies: Package[]): Verdict {
  const movable = copies.filter((pkg) => !isFixed(pkg));
  const edges = liveEdges(movable);
  const candidates = versionsOf(movable);
  if (candidates.length > 1 && edges.some(({ version, extension }) => version === null && !extension)) {
    return { keep: null, removable: null, removableCopies: null, blocked: null, remedy: null, fixes: [] };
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
  const servedBy = (edge: Edge): string =>
    candidates[served(edge).includes(current(edge)) ? current(edge) : (served(edge).at(-1) as number)];
  const isUpgrade = (edge: Edge): boolean => served(edge).at(-1) === choices(edge).at(-1);
  const holders = groupBy(
    edges.filter((edge) => served(edge).length === 1),
    (edge) => served(edge)[0],
  );
  return {
    keep,
    removable: candidates.filter((version) => !keep.includes(version)),
    removableCopies,
    blocked: picked.length > 1 ? picked.map((at) => blockedAt(candidates[at], holders.get(at) ?? [])) : [],
    ...remedyFor(graph, { name, edges, needed, servedBy, isUpgrade }),
  };
}

function describe(graph: Graph, name: string, found: Package[], folded: Package[][]): Duplicate {
  const copies = found.sort((a, b) => compareVersions(a.version, b.version));
  return {
    name,
    peer:
      liveEdges(copies).some(({ type, from }) => type === 'peer' && !from.bundled) &&
      copies.filter(({ bundled }) => !bundled).length > 1,
    clash: clashes(copies),
    platformPackages: folded.map(([pkg]) => pkg.name as string).sort(),
    versions: versionsOf(copies),
    copies,
    // A getter, so that asking about duplicates does not walk every file unless it asks for this.
    get wasted(): number | null {
      if (!known(graph, 'sizes')) return null;
      return sum(
        [copies, ...folded],
        (all) => bytesOf(all) - all.reduce((most, pkg) => Math.max(most, sizeOf(pkg).self), 0),
      );
    },
    ...advise(graph, name, copies),
    sameVersion: sameVersionCopies(graph, copies),
  };
}

export const duplicates = memoizeWeakly((graph: Graph): Duplicate[] => {
  const inUse = graph.packages.filter(
    (pkg) => pkg.name !== null && !pkg.extraneous && (!isOwn(pkg) || pkg.dependents.length > 0),
  );
  const doubled = new Map([...groupBy(inUse, ({ name }) => name as string)].filter(([, copies]) => copies.length > 1));
  // A parent pins the version of its platform packages, so only the parent can be deduplicated.
  const parentOf = (copies: Package[]): string | null => {
    const parents = copies.every(isPlatformPackage) ? unique(liveEdges(copies).map(({ from }) => from.name)) : [];
    return parents.length === 1 && doubled.has(parents[0] ?? '') ? parents[0] : null;
  };
  const byParent = groupBy(doubled.values(), parentOf);
  return (byParent.get(null) ?? [])
    .map((copies) => describe(graph, copies[0].name as string, copies, byParent.get(copies[0].name) ?? []))
    .sort(
      (a, b) =>
        Number(b.clash) - Number(a.clash) ||
        Number(b.peer) - Number(a.peer) ||
        b.copies.length - a.copies.length ||
        compareText(a.name, b.name),
    );
});
