// Semver, memoised: a large project checks the same few ranges and versions thousands of times.
import Range from 'semver/classes/range.js';
import SemVer from 'semver/classes/semver.js';
import coerce from 'semver/functions/coerce.js';
import { compareText, memoize } from './util.js';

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

// Nearly every real range is a caret, a tilde or an exact release. Those need no Range object.
const SIMPLE_RANGE = /^([\^~]?)(0|[1-9]\d{0,8})\.(0|[1-9]\d{0,8})\.(0|[1-9]\d{0,8})$/;
const RELEASE = /^(0|[1-9]\d{0,8})\.(0|[1-9]\d{0,8})\.(0|[1-9]\d{0,8})$/;

export function isRange(text: string): boolean {
  return SIMPLE_RANGE.test(text) || parseRange(text) !== null;
}

function satisfiesSimple(version: RegExpExecArray, range: RegExpExecArray): boolean {
  const operator = range[1];
  if (version[1] !== range[2]) return false;
  if (version[2] !== range[3]) return operator === '^' && range[2] !== '0' && Number(version[2]) > Number(range[3]);
  if (version[3] === range[4]) return true;
  const pinned = operator === '' || (operator === '^' && range[2] === '0' && range[3] === '0');
  return !pinned && Number(version[3]) > Number(range[4]);
}

export function satisfies(version: string | null, range: string): boolean {
  if (version === null) return false;
  const simple = SIMPLE_RANGE.exec(range);
  const release = simple && RELEASE.exec(version);
  if (simple && release) return satisfiesSimple(release, simple);
  const parsed = parseVersion(version);
  return parsed !== null && (parseRange(range)?.test(parsed) ?? false);
}

/** As package managers judge a dependency: `*` takes anything, a prerelease or no version at all. */
export function accepts(range: string, version: string | null): boolean {
  return range === '*' || satisfies(version, range);
}

/** Semver order. What is not a version sorts first, as text. */
export function compareVersions(a: string | null, b: string | null): number {
  if (a === b) return 0;
  const left = a === null ? null : parseVersion(a);
  const right = b === null ? null : parseVersion(b);
  if (left && right) return left.compare(right);
  return left ? 1 : right ? -1 : compareText(a ?? '', b ?? '');
}

export type VersionChange = 'major' | 'minor' | 'patch' | 'prerelease';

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
