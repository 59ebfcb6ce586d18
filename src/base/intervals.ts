// A semver range as sorted, disjoint intervals of releases, which can be intersected exactly.
import { memoize } from './util.js';
import { parseRange } from './versions.js';

type Release = [major: number, minor: number, patch: number];

/** From `from`, up to but without `below`. */
export interface Interval {
  from: Release;
  below: Release;
}

const FIRST: Release = [0, 0, 0];
const BEYOND: Release = [Number.MAX_VALUE, 0, 0];

export const EVERYTHING: Interval[] = [{ from: FIRST, below: BEYOND }];

function compare(a: Release, b: Release): number {
  return a[0] - b[0] || a[1] - b[1] || a[2] - b[2];
}

function overlap(a: Interval, b: Interval): Interval {
  return {
    from: compare(a.from, b.from) > 0 ? a.from : b.from,
    below: compare(a.below, b.below) < 0 ? a.below : b.below,
  };
}

function tidy(intervals: Interval[]): Interval[] {
  const merged: Interval[] = [];
  const sorted = intervals
    .filter(({ from, below }) => compare(from, below) < 0)
    .sort((a, b) => compare(a.from, b.from));
  for (const interval of sorted) {
    const previous = merged.at(-1);
    if (!previous || compare(interval.from, previous.below) > 0) merged.push({ ...interval });
    else if (compare(interval.below, previous.below) > 0) previous.below = interval.below;
  }
  return merged;
}

/** Null if the text is no range. */
export const intervalsOf = memoize((text: string): Interval[] | null => {
  const alternatives = parseRange(text)?.set.map((comparators) =>
    comparators.reduce((interval, { operator, semver, value }): Interval => {
      if (value === '') return interval;
      const at: Release = [semver.major, semver.minor, semver.patch];
      // The first release after a prerelease is the one it leads up to.
      const after: Release = semver.prerelease.length > 0 ? at : [at[0], at[1], at[2] + 1];
      const from = operator.startsWith('<') ? FIRST : operator === '>' ? after : at;
      const below = operator.startsWith('>') ? BEYOND : operator === '<' ? at : after;
      return overlap(interval, { from, below });
    }, EVERYTHING[0]),
  );
  return alternatives ? tidy(alternatives) : null;
});

export function intersect(left: Interval[], right: Interval[]): Interval[] {
  return tidy(left.flatMap((a) => right.map((b) => overlap(a, b))));
}

export function contains(outer: Interval[], inner: Interval[]): boolean {
  return inner.every((a) => outer.some((b) => compare(b.from, a.from) <= 0 && compare(a.below, b.below) <= 0));
}

export function startOf({ from }: Interval): string {
  return from.join('.');
}

export function formatIntervals(intervals: Interval[]): string {
  const format = (interval: Interval): string => {
    const [major, minor, patch] = interval.from;
    const start = startOf(interval);
    const end = interval.below.join('.');
    if (interval.below === BEYOND) return start === '0.0.0' ? '*' : `>=${start}`;
    if (end === `${major}.${minor}.${patch + 1}`) return start;
    return major > 0 && end === `${major + 1}.0.0` ? `^${start}` : `>=${start} <${end}`;
  };
  return intervals.map(format).join(' || ');
}
