// Semver, memoised: a large project checks the same few ranges and versions thousands of times.

import Range from 'semver/classes/range.js';
import SemVer from 'semver/classes/semver.js';
import coerce from 'semver/functions/coerce.js';
import { compareText, memoize } from './util.js';
import type { VersionChange } from './version-change.js';

const LOOSE = { loose: true };

/** Reads `v1.2.3` and `1.0` too, as npm does. */
export const parseVersion = memoize((text: string): SemVer | null => {
  try {
    return new SemVer(text, LOOSE);
  } catch {
    return /^\s*[v=]?\d+(\.\d+)?\s*$/.test(text) ? coerce(text) : null;
  }
});

export const parseRange = memoize((text: string): Range | null => {
  try {
    return new Range(text, LOOSE);
  } catch {
    return null;
  }
});

export function isRange(text: string): boolean {
  return parseRange(text) !== null;
}

export function satisfies(version: string | null, range: string): boolean {
  if (version === null) return false;
  const parsed = parseVersion(version);
  return parsed !== null && (parseRange(range)?.test(parsed) ?? false);
}

/** As package managers judge a dependency: `*` takes anything, a prerelease or no version at all. */
export function accepts(range: string, version: string | null): boolean {
  return range === '*' || satisfies(version, range);
}

/** Also for a prerelease that lies between the range's ends. */
export function acceptsPrerelease(range: string, version: string | null): boolean {
  if (accepts(range, version)) return true;
  const parsed = version?.includes('-') && isRange(range) ? parseVersion(version) : null;
  return parsed !== null && new Range(range, { ...LOOSE, includePrerelease: true }).test(parsed);
}

/** Semver order. What is not a version sorts first, as text. */
export function compareVersions(a: string | null, b: string | null): number {
  if (a === b) return 0;
  const left = a === null ? null : parseVersion(a);
  const right = b === null ? null : parseVersion(b);
  if (left && right) return left.compare(right);
  return left ? 1 : right ? -1 : compareText(a ?? '', b ?? '');
}

/** The highest part in which two versions differ; null if they are equal or not versions. */
export function versionDiff(a: string, b: string): VersionChange | null {
  const left = parseVersion(a);
  const right = parseVersion(b);
  if (!left || !right || left.compare(right) === 0) return null;
  if (left.major !== right.major) return 'major';
  if (left.minor !== right.minor) return 'minor';
  return left.patch !== right.patch ? 'patch' : 'prerelease';
}

/** Splits `name@rest`, minding the `@` of a scope. */
export function splitSpec(spec: string): { name: string; range: string | null } {
  const at = spec.indexOf('@', 1);
  return at === -1 ? { name: spec, range: null } : { name: spec.slice(0, at), range: spec.slice(at + 1) };
}

/** Where DefinitelyTyped keeps a package's types. */
export function typesPackageOf(name: string): string {
  return `@types/${name.replace(/^@/, '').replace('/', '__')}`;
}
