import { DepqueryError } from '../../src/base/errors.js';
import { isObject } from '../../src/base/util.js';
import { compareVersions, isRange, satisfies, versionDiff } from '../../src/base/versions.js';
import { listOf, textOf } from './arguments.js';

/** A version, or the `version` of a package. */
function versionIn(value: unknown): string | null {
  return textOf(isObject(value) ? value.version : value);
}

function rangeIn(value: unknown): string | null {
  const range = textOf(value);
  if (range === null || isRange(range)) return range;
  throw new DepqueryError(`"${range}" is not a semver range.`);
}

function semverSort(current: unknown, getter?: unknown): unknown[] {
  const versionOf = (item: unknown): string | null => versionIn(typeof getter === 'function' ? getter(item) : item);
  return [...listOf(current)].sort((a, b) => compareVersions(versionOf(a), versionOf(b)));
}

function satisfying(current: unknown, wanted: unknown): unknown[] {
  const range = rangeIn(wanted ?? '*') as string;
  return semverSort(listOf(current).filter((item) => satisfies(versionIn(item), range)));
}

export const semverMethods = {
  semverCompare: (current: unknown, other: unknown): number => compareVersions(versionIn(current), versionIn(other)),
  semverSort,
  semverDiff: (current: unknown, other: unknown): string | null =>
    versionDiff(versionIn(current) ?? '', versionIn(other) ?? ''),
  // A range from the data may be absent or unreadable, and then the answer is unknown, not an error.
  satisfies: (current: unknown, wanted: unknown): boolean | null => {
    const range = textOf(wanted);
    return range === null || !isRange(range) ? null : satisfies(versionIn(current), range);
  },
  minSatisfying: (current: unknown, range: unknown): unknown => satisfying(current, range).at(0) ?? null,
  maxSatisfying: (current: unknown, range: unknown): unknown => satisfying(current, range).at(-1) ?? null,
};
