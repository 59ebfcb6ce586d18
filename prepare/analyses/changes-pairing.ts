// Which version of a name took the place of which. Those who depend on it tell: their edge led to one, and now to the other.

import { groupBy, unique } from '../../src/base/util.js';
import { compareVersions, parseVersion } from '../../src/base/versions.js';
import type { Edge, Package } from '../graph/types.js';
import { broughtInBy, isOwn } from '../graph/walk.js';

/** The copies of each version of one name. */
export type Versions = Map<string, Package[]>;

export interface Pair {
  /** Null on the side where it is absent. */
  before: string | null;
  after: string | null;
  /** The edges that led to `before` and now lead to `after`, as they are now. */
  moved: Edge[];
}

export function versionOf({ version }: Package): string {
  return version ?? 'unknown';
}

/** For versions that nothing else tells apart: equal ones first, then within a major, then from the top. */
function closest(earlier: string[], later: string[]): [before: string, after: string][] {
  const [left, right] = [earlier, later].map((versions) => unique(versions).sort(compareVersions).reverse());
  const tests = [
    (a: string, b: string): boolean => a === b,
    (a: string, b: string): boolean => parseVersion(a)?.major === parseVersion(b)?.major,
    (): boolean => true,
  ];
  const pairs = new Map<string, string>();
  for (const fits of tests) {
    for (const version of left) {
      const at = pairs.has(version) ? -1 : right.findIndex((other) => fits(version, other));
      if (at !== -1) pairs.set(version, right.splice(at, 1)[0]);
    }
  }
  return [...pairs];
}

/** The edges that lead to a name, by who has them. */
function edgesByDependent(versions: Versions, keyOf: (own: Package) => string): Map<string, Edge[]> {
  const edges = [...versions.values()].flat().flatMap(({ dependents }) => dependents);
  return groupBy(
    edges.filter(({ from }) => !from.extraneous),
    ({ from, name }) => (isOwn(from) ? `own\0${keyOf(from)}\0${name}` : `installed\0${from.name}\0${name}`),
  );
}

/** Every step from one version to another that some dependent made. */
function moves(left: Versions, right: Versions, keyOf: (own: Package) => string): Pair[] {
  const earlier = edgesByDependent(left, keyOf);
  const targetOf = ({ to }: Edge): string => versionOf(to as Package);
  const pairs = new Map<string, Pair>();
  for (const [dependent, edges] of edgesByDependent(right, keyOf)) {
    // The dependent may be there in several versions itself.
    const [then, now] = [earlier.get(dependent) ?? [], edges].map((side) =>
      groupBy(side, ({ from }) => versionOf(from)),
    );
    for (const [was, is] of closest([...then.keys()], [...now.keys()])) {
      const [old, current] = [then.get(was) ?? [], now.get(is) ?? []];
      for (const [before, after] of closest(old.map(targetOf), current.map(targetOf))) {
        if (before === after) continue;
        const pair = pairs.get(`${before} ${after}`) ?? { before, after, moved: [] };
        pair.moved.push(...current.filter((edge) => targetOf(edge) === after));
        pairs.set(`${before} ${after}`, pair);
      }
    }
  }
  return [...pairs.values()];
}

/** A package may pass from one dependent to another below the same direct dependency, as when that is split up. */
function handedOver(gone: string[], came: string[], left: Versions, right: Versions): Pair[] {
  if (gone.length === 0 || came.length === 0) return [];
  const above = (copies: Package[] = []): Set<string> => new Set(copies.flatMap(broughtInBy).map(({ name }) => name));
  const open = new Map(came.map((version) => [version, above(right.get(version))]));
  return gone.toReversed().flatMap((before) => {
    const names = [...above(left.get(before))];
    const related = [...open].flatMap(([version, others]) => (names.some((name) => others.has(name)) ? [version] : []));
    return closest([before], related).map(([, after]) => {
      open.delete(after);
      return { before, after, moved: [] };
    });
  });
}

/** `keyOf` gives what the root or a workspace is known by on both sides. */
export function pairVersions(left: Versions, right: Versions, keyOf: (own: Package) => string): Pair[] {
  if (left.size === 1 && right.size === 1 && right.has([...left.keys()][0])) return [];
  // A direct dependency that moved is always told. Further down, only a version that went for one that came is.
  const pairs = moves(left, right, keyOf).filter(
    ({ before, after, moved }) =>
      moved.some(({ from }) => isOwn(from)) || (!right.has(before as string) && !left.has(after as string)),
  );
  const unpaired = (side: 'before' | 'after', here: Versions, there: Versions): string[] =>
    [...here.keys()]
      .filter((version) => !there.has(version) && !pairs.some((pair) => pair[side] === version))
      .sort(compareVersions);
  pairs.push(...handedOver(unpaired('before', left, right), unpaired('after', right, left), left, right));
  return [
    ...pairs,
    ...unpaired('before', left, right).map((before) => ({ before, after: null, moved: [] })),
    ...unpaired('after', right, left).map((after) => ({ before: null, after, moved: [] })),
  ];
}
