// What a finding is known by from one run to the next, for `--base` and for accepted findings alike.

import { groupBy, unique } from '../../src/base/util.js';
import { isPlatformPackage } from '../../src/model/manifest/platform.js';
import type { Package } from '../graph/types.js';
import { isOwn } from '../graph/walk.js';

/** It holds no path, so a package may move. What is empty is left out. */
export interface Mark {
  package?: string;
  version?: string;
  key?: string;
  amount?: number;
}

const PLATFORM =
  /(?<=[-/])(aix|android|darwin|(free|net|open)bsd|linux|macos|openharmony|sunos|wasm32|win32|windows).*/;

/** The builds of one package for each platform share a name, so that what is accepted on a laptop holds in CI. */
function nameOf(pkg: Package): string {
  const name = pkg.name ?? pkg.path;
  return isPlatformPackage(pkg) ? name.replace(PLATFORM, '*') : name;
}

export function markOf(pkg: Package | null, key: string, amount: number): Mark {
  return {
    ...(pkg && { package: nameOf(pkg) }),
    ...(pkg && !isOwn(pkg) && pkg.version !== null && { version: pkg.version }),
    ...(key !== '' && { key }),
    ...(amount !== 0 && { amount }),
  };
}

export function identityOf(mark: Mark): string {
  return `${mark.package ?? ''}\0${mark.key ?? ''}`;
}

/** The same for the copies of one version. */
export function versionKeyOf(mark: Mark): string {
  return `${identityOf(mark)}\0${mark.version ?? ''}`;
}

/** Those that `others` has no counterpart for. A version that took the place of another is that one's counterpart. */
export function unmatched<Item extends Mark>(marks: Item[], others: Mark[]): Item[] {
  const known = groupBy(others, identityOf);
  return [...groupBy(marks, identityOf)].flatMap(([identity, group]) => {
    const [here, there] = [group, known.get(identity) ?? []].map((side) => unique(side.map(({ version }) => version)));
    const replaced = there.filter((version) => !here.includes(version)).length;
    const extra = here.filter((version) => !there.includes(version)).slice(replaced);
    return group.filter(({ version }) => extra.includes(version));
  });
}

/** A finding stays old when its package moves or is upgraded. It is new when it grows, or for one more version. */
export function notIn<Finding extends { mark: Mark }>(findings: Finding[], earlier: Mark[]): Finding[] {
  const before = groupBy(earlier, identityOf);
  const marks = findings.map(({ mark }) => mark);
  const extra = new Set(unmatched(marks, earlier));
  const present = new Set(marks.map(versionKeyOf));
  // It is measured against its own version, and against those that it may have replaced.
  const hasGrown = (mark: Mark): boolean =>
    (before.get(identityOf(mark)) ?? [])
      .filter((other) => other.version === mark.version || !present.has(versionKeyOf(other)))
      .every(({ amount = 0 }) => (mark.amount ?? 0) > amount);
  return findings.filter(({ mark }) => extra.has(mark) || hasGrown(mark));
}
