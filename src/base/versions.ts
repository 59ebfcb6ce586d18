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

// Nearly every real range is made of comparators such as `^1.2`, `>= 2` and `<3.0.0-0`. To test a release against those
// needs no Range object, which is slow to build.
const COMPARATOR =
  /^(\^|~|[<>]=? ?|)(0|[1-9]\d{0,4})(?:\.x(?:\.x)?|\.(0|[1-9]\d{0,4})(?:\.x|\.(0|[1-9]\d{0,4})(-(?:0|[a-z][a-z\d-]{0,40})(?:\.(?:0|[1-9]\d{0,8}))?)?)?)?$/;
const RELEASE = /^(0|[1-9]\d{0,4})\.(0|[1-9]\d{0,4})\.(0|[1-9]\d{0,4})$/;
/** Each part of a release is below this, so that the three make one number. */
const PART = 100_000;

const releaseNumber = memoize((version: string): number | null => {
  const parts = RELEASE.exec(version);
  return parts && (Number(parts[1]) * PART + Number(parts[2])) * PART + Number(parts[3]);
});

/** The lowest release number that is allowed, and the first one beyond. */
interface Bounds {
  from: number;
  below: number;
}

function comparatorBounds(comparator: string): Bounds | null {
  const parts = COMPARATOR.exec(comparator);
  if (!parts) return null;
  const operator = parts[1].trim();
  const major = Number(parts[2]);
  const minor = Number(parts[3] ?? 0);
  const named = (major * PART + minor) * PART + Number(parts[4] ?? 0);
  const anyMinor = parts[3] === undefined || (operator === '^' && major > 0);
  const anyPatch = parts[4] === undefined || operator === '~' || (operator === '^' && minor > 0);
  // A prerelease lies just below its release, so `^7.0.0-0` takes the same releases as `^7.0.0`, and `7.0.0-0` none.
  const step = parts[5] && operator !== '^' ? 0 : 1;
  const next = anyMinor ? (major + 1) * PART * PART : anyPatch ? (major * PART + minor + 1) * PART : named + step;
  if (operator[0] === '>') return { from: operator === '>' ? next : named, below: Infinity };
  if (operator[0] === '<') return { from: 0, below: operator === '<' ? named : next };
  return { from: named, below: next };
}

/** The bounds of each alternative. Null if the range is not simple. */
const simpleBounds = memoize((range: string): Bounds[] | null => {
  const alternatives = [];
  for (const alternative of range.split('||')) {
    const all = { from: 0, below: Infinity };
    for (const comparator of alternative.trim().split(/(?<![<>=]) /)) {
      const bounds = comparatorBounds(comparator);
      if (!bounds) return null;
      all.from = Math.max(all.from, bounds.from);
      all.below = Math.min(all.below, bounds.below);
    }
    alternatives.push(all);
  }
  return alternatives;
});

export function isRange(text: string): boolean {
  return text === '*' || simpleBounds(text) !== null || parseRange(text) !== null;
}

export function satisfies(version: string | null, range: string): boolean {
  if (version === null) return false;
  const bounds = simpleBounds(range);
  const release = releaseNumber(version);
  if (bounds && release !== null) return bounds.some(({ from, below }) => release >= from && release < below);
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
  const first = a === null ? null : releaseNumber(a);
  const second = b === null ? null : releaseNumber(b);
  if (first !== null && second !== null) return Math.sign(first - second);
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
