// What differs between two graphs. Packages are compared by name and version, so one that only moved is no change.

import { labelOf } from '../../src/base/format.js';
import { compareText, groupBy, unique } from '../../src/base/util.js';
import type { VersionChange } from '../../src/base/version-change.js';
import { compareVersions, parseVersion, versionDiff } from '../../src/base/versions.js';
import { known } from '../graph/topics.js';
import type { Graph, Package } from '../graph/types.js';
import { broughtInBy, isOwn, ownPackages, usedPackages } from '../graph/walk.js';
import { engines } from './engines.js';
import { bytesOf } from './size.js';

export interface Change {
  name: string;
  /** Null on the side where it is absent. */
  before: string | null;
  after: string | null;
  change: VersionChange | null;
  direct: boolean;
  dev: boolean;
  /** The direct dependencies that caused it. */
  via: string[];
}

export interface DuplicateChange {
  name: string;
  before: string[];
  after: string[];
}

/** What either side does not record is null. */
export interface Changes {
  added: Change[];
  removed: Change[];
  upgraded: Change[];
  downgraded: Change[];
  newDuplicates: DuplicateChange[];
  curedDuplicates: DuplicateChange[];
  newLicenses: { license: string | null; packages: string[] }[] | null;
  newInstallScripts: { name: string; version: string | null; scripts: string[] }[] | null;
  size: { before: number; after: number } | null;
  minimumNode: { before: string | null; after: string | null } | null;
}

/** The copies of each version of each name. */
type Inventory = Map<string, Map<string, Package[]>>;

function inventoryOf(graph: Graph): Inventory {
  const byName = groupBy(usedPackages(graph), (pkg) => pkg.name ?? pkg.path);
  return new Map([...byName].map(([name, copies]) => [name, groupBy(copies, ({ version }) => version ?? 'unknown')]));
}

function versionsOf(inventory: Inventory, name: string): string[] {
  return [...(inventory.get(name)?.keys() ?? [])].sort(compareVersions);
}

/** Matches versions that went with versions that came: within a major first, then from the top. */
function pairUp(gone: string[], came: string[]): [string | null, string | null][] {
  const pairs: [string | null, string | null][] = [];
  const open = [...came];
  const unpaired: string[] = [];
  for (const version of [...gone].reverse()) {
    const at = open.findLastIndex((other) => parseVersion(other)?.major === parseVersion(version)?.major);
    if (at === -1) unpaired.push(version);
    else pairs.push([version, open.splice(at, 1)[0]]);
  }
  for (const version of unpaired) pairs.push([version, open.pop() ?? null]);
  return [...pairs, ...open.map((version): [null, string] => [null, version])];
}

/** The names of the direct dependencies that are not the same on both sides. */
function changedDirect(before: Graph, after: Graph): Set<string> {
  const [left, right] = [before, after].map(
    (graph) =>
      new Map(
        ownPackages(graph).flatMap(({ deps, path }) =>
          deps.map(({ name, to }) => [`${path} ${name} ${to && labelOf(to)}`, name]),
        ),
      ),
  );
  const onlyIn = (one: Map<string, string>, other: Map<string, string>): string[] =>
    [...one].flatMap(([key, name]) => (other.has(key) ? [] : [name]));
  return new Set([...onlyIn(left, right), ...onlyIn(right, left)]);
}

function packageChanges(left: Inventory, right: Inventory, changed: Set<string>): Change[] {
  return unique([...left.keys(), ...right.keys()]).flatMap((name) => {
    const gone = versionsOf(left, name).filter((version) => !right.get(name)?.has(version));
    const came = versionsOf(right, name).filter((version) => !left.get(name)?.has(version));
    return pairUp(gone, came).map(([before, after]): Change => {
      const copies = (after === null ? left.get(name)?.get(before as string) : right.get(name)?.get(after)) ?? [];
      const directNames = copies.flatMap(({ dependents }) =>
        dependents.flatMap((edge) => (isOwn(edge.from) ? [edge.name] : [])),
      );
      const above = directNames.some((key) => changed.has(key))
        ? directNames
        : copies.flatMap(broughtInBy).map((edge) => edge.name);
      // Of all that lead to it, those that changed themselves are the cause; if none did, the lockfile was refreshed.
      const culprits = above.filter((key) => changed.has(key));
      const change = before !== null && after !== null ? versionDiff(before, after) : null;
      const via = unique(culprits.length > 0 ? culprits : above).sort();
      return { name, before, after, change, direct: directNames.length > 0, dev: copies.every(({ dev }) => dev), via };
    });
  });
}

function newLicenses(before: Graph, after: Graph): Changes['newLicenses'] {
  const had = new Set(usedPackages(before).map((pkg) => pkg.license ?? `none: ${pkg.name}`));
  const fresh = usedPackages(after).filter((pkg) => !had.has(pkg.license ?? `none: ${pkg.name}`));
  return [...groupBy(fresh, ({ license }) => license)].map(([license, packages]) => ({
    license,
    packages: unique(packages.map(labelOf)),
  }));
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
  const all = packageChanges(left, right, changedDirect(before, after)).sort(
    (a, b) => Number(b.direct) - Number(a.direct) || compareText(a.name, b.name),
  );
  const moved = all.filter((item) => item.before !== null && item.after !== null);
  const counted = unique([...left.keys(), ...right.keys()])
    .sort()
    .map((name) => ({ name, before: versionsOf(left, name), after: versionsOf(right, name) }));
  const both = (topic: Parameters<typeof known>[1]): boolean => known(before, topic) && known(after, topic);
  return {
    added: all.filter((item) => item.before === null),
    removed: all.filter((item) => item.after === null),
    upgraded: moved.filter((item) => compareVersions(item.before, item.after) <= 0),
    downgraded: moved.filter((item) => compareVersions(item.before, item.after) > 0),
    newDuplicates: counted.filter((item) => item.after.length > Math.max(1, item.before.length)),
    curedDuplicates: counted.filter((item) => item.before.length > Math.max(1, item.after.length)),
    newLicenses: both('licenses') ? newLicenses(before, after) : null,
    newInstallScripts: both('installScripts') ? newInstallScripts(before, after) : null,
    size: both('sizes') ? { before: bytesOf(usedPackages(before)), after: bytesOf(usedPackages(after)) } : null,
    minimumNode: both('engines') ? { before: engines(before).node.minimum, after: engines(after).node.minimum } : null,
  };
}
