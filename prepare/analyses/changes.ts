// What differs between two graphs. Packages are compared by name and version, so one that only moved is no change.

import { labelOf } from '../../src/base/format.js';
import { compareText, groupBy, unique } from '../../src/base/util.js';
import type { VersionChange } from '../../src/base/version-change.js';
import { compareVersions, versionDiff } from '../../src/base/versions.js';
import { lacks } from '../graph/gaps.js';
import { known } from '../graph/topics.js';
import type { Graph, Package } from '../graph/types.js';

import { broughtInBy, isOwn, ownPackages, usedPackages } from '../graph/walk.js';
import { type OriginChange, originChanges } from './changes-origins.js';
import { type Pair, pairVersions, type Versions, versionOf } from './changes-pairing.js';
import { foldPlatforms, parentsOf, type VersionStep } from './changes-platforms.js';
import { type ProblemChanges, problemChanges } from './changes-problems.js';
import { engines } from './engines.js';
import { bytesOf } from './size.js';

export interface Change extends VersionStep {
  change: VersionChange | null;
  direct: boolean;
  dev: boolean;
  /** The direct dependencies that caused it. */
  via: string[];
  /** Its optional packages for each platform that changed with it. They have no rows of their own. */
  platformPackages: VersionStep[];
}

export interface DuplicateChange {
  name: string;
  before: string[];
  after: string[];
}

/** What either side does not record is null. */
export interface Changes extends ProblemChanges {
  added: Change[];
  removed: Change[];
  upgraded: Change[];
  downgraded: Change[];
  newDuplicates: DuplicateChange[];
  curedDuplicates: DuplicateChange[];
  newLicenses: { license: string | null; packages: string[] }[] | null;
  /** The new packages that `newLicenses` cannot speak for, in a lockfile that records the licenses of only some. */
  unknownLicenses: string[];
  newInstallScripts: { name: string; version: string | null; scripts: string[] }[] | null;
  /** The versions that both sides have, but with another hash or from another place. */
  changedOrigins: OriginChange[] | null;
  size: { before: number; after: number } | null;
  minimumNode: { before: string | null; after: string | null } | null;
}

type Inventory = Map<string, Versions>;

function inventoryOf(graph: Graph): Inventory {
  const byName = groupBy(usedPackages(graph), (pkg) => pkg.name ?? pkg.path);
  return new Map([...byName].map(([name, copies]) => [name, groupBy(copies, versionOf)]));
}

function versionsOf(inventory: Inventory, name: string): string[] {
  return [...(inventory.get(name)?.keys() ?? [])].sort(compareVersions);
}

/** A workspace is known by its path, or by its name if it has moved. */
function ownKeys(before: Graph, after: Graph): (own: Package) => string {
  const [left, right] = [before, after].map((graph) => new Set(ownPackages(graph).map(({ path }) => path)));
  return ({ name, path }) => (left.has(path) && right.has(path) ? `path ${path}` : `name ${name ?? path}`);
}

/** The names of the direct dependencies that are not the same on both sides. */
function changedDirect(before: Graph, after: Graph, keyOf: (own: Package) => string): Set<string> {
  const [left, right] = [before, after].map(
    (graph) =>
      new Map(
        ownPackages(graph).flatMap((own) =>
          own.deps.map(({ name, to }) => [`${keyOf(own)} ${name} ${to && labelOf(to)}`, name]),
        ),
      ),
  );
  const onlyIn = (one: Map<string, string>, other: Map<string, string>): string[] =>
    [...one].flatMap(([key, name]) => (other.has(key) ? [] : [name]));
  return new Set([...onlyIn(left, right), ...onlyIn(right, left)]);
}

/** `copies` are those of the later version, if there is one. `others` are all the pairs of this name. */
function changeOf(name: string, pair: Pair, others: Pair[], copies: Package[], changed: Set<string>): Change {
  const { before, after, moved } = pair;
  const elsewhere = new Set(others.flatMap((other) => (other === pair ? [] : other.moved)));
  const edges = copies.flatMap(({ dependents }) => dependents).filter((edge) => !elsewhere.has(edge));
  const directNames = edges.flatMap((edge) => (isOwn(edge.from) ? [edge.name] : []));
  const holders = moved.length > 0 ? unique(moved.map(({ from }) => from)) : copies;
  const above = directNames.length > 0 ? directNames : holders.flatMap(broughtInBy).map((edge) => edge.name);
  // Of all that lead to it, those that changed themselves are the cause; if none did, the lockfile was refreshed.
  const culprits = above.filter((key) => changed.has(key));
  return {
    name,
    before,
    after,
    change: before !== null && after !== null ? versionDiff(before, after) : null,
    direct: directNames.length > 0,
    dev: copies.every(({ dev }) => dev),
    via: unique(culprits.length > 0 ? culprits : above).sort(),
    platformPackages: [],
  };
}

function packageChanges(before: Graph, after: Graph, sides: Record<'before' | 'after', Inventory>): Change[] {
  const keyOf = ownKeys(before, after);
  const changed = changedDirect(before, after, keyOf);
  const copiesOf = (step: VersionStep, side: 'before' | 'after'): Package[] => {
    const version = step[side];
    return version === null ? [] : (sides[side].get(step.name)?.get(version) ?? []);
  };
  const rows = unique([...sides.before.keys(), ...sides.after.keys()]).flatMap((name) => {
    const pairs = pairVersions(sides.before.get(name) ?? new Map(), sides.after.get(name) ?? new Map(), keyOf);
    return pairs.map((pair) => {
      const copies = copiesOf({ name, ...pair }, pair.after === null ? 'before' : 'after');
      return changeOf(name, pair, pairs, copies, changed);
    });
  });
  rows.sort(
    (a, b) =>
      Number(b.direct) - Number(a.direct) ||
      compareText(a.name, b.name) ||
      compareVersions(a.before, b.before) ||
      compareVersions(a.after, b.after),
  );
  return foldPlatforms(rows, copiesOf);
}

/** A platform package is left out where its parent is there in several versions. */
function withoutPlatforms(list: DuplicateChange[], inventory: Inventory): DuplicateChange[] {
  const isDuplicated = ({ name, path }: Package): boolean => (inventory.get(name ?? path)?.size ?? 0) > 1;
  const copiesOf = (name: string): Package[] => [...(inventory.get(name)?.values() ?? [])].flat();
  return list.filter(({ name }) => !parentsOf(copiesOf(name)).some(isDuplicated));
}

function newLicenses(before: Graph, after: Graph): Changes['newLicenses'] {
  const had = new Set(usedPackages(before).map((pkg) => pkg.license ?? `none: ${pkg.name}`));
  const fresh = usedPackages(after).filter(
    (pkg) => !lacks(pkg, 'licenses') && !had.has(pkg.license ?? `none: ${pkg.name}`),
  );
  return [...groupBy(fresh, ({ license }) => license)].map(([license, packages]) => ({
    license,
    packages: unique(packages.map(labelOf)),
  }));
}

function unknownLicenses(before: Graph, after: Graph): string[] {
  const had = new Set(usedPackages(before).map(labelOf));
  return unique(
    usedPackages(after)
      .filter((pkg) => lacks(pkg, 'licenses'))
      .map(labelOf),
  ).filter((label) => !had.has(label));
}

function newInstallScripts(before: Graph, after: Graph): Changes['newInstallScripts'] {
  const withScripts = (graph: Graph): Package[] =>
    usedPackages(graph).filter(({ installScripts }) => installScripts?.length);
  const had = new Set(withScripts(before).map(({ name }) => name));
  const fresh = new Map(withScripts(after).flatMap((pkg) => (had.has(pkg.name) ? [] : [[labelOf(pkg), pkg]])));
  return [...fresh.values()].map(({ name, path, version, installScripts }) => ({
    name: name ?? path,
    version,
    scripts: installScripts ?? [],
  }));
}

export function changesBetween(before: Graph, after: Graph): Changes {
  const [left, right] = [before, after].map(inventoryOf);
  const all = packageChanges(before, after, { before: left, after: right });
  const moved = all.filter((item) => item.before !== null && item.after !== null);
  const counted = unique([...left.keys(), ...right.keys()])
    .sort()
    .map((name) => ({ name, before: versionsOf(left, name), after: versionsOf(right, name) }));
  const grown = counted.filter((item) => item.after.length > Math.max(1, item.before.length));
  const cured = counted.filter((item) => item.before.length > 1 && item.after.length === 1);
  const both = (topic: Parameters<typeof known>[1]): boolean => known(before, topic) && known(after, topic);
  return {
    added: all.filter((item) => item.before === null),
    removed: all.filter((item) => item.after === null),
    upgraded: moved.filter((item) => compareVersions(item.before, item.after) <= 0),
    downgraded: moved.filter((item) => compareVersions(item.before, item.after) > 0),
    newDuplicates: withoutPlatforms(grown, right),
    curedDuplicates: withoutPlatforms(cured, left),
    ...problemChanges(before, after),
    newLicenses: both('licenses') ? newLicenses(before, after) : null,
    unknownLicenses: both('licenses') ? unknownLicenses(before, after) : [],
    newInstallScripts: both('installScripts') ? newInstallScripts(before, after) : null,
    changedOrigins: originChanges(before, after),
    size: both('sizes') ? { before: bytesOf(usedPackages(before)), after: bytesOf(usedPackages(after)) } : null,
    minimumNode: both('engines') ? { before: engines(before).node.minimum, after: engines(after).node.minimum } : null,
  };
}
