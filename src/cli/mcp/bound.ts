// Cuts a JSON value to a size that an assistant can take in, and says what was cut.

import { formatNumber, plural } from '../../base/format.js';
import { isObject } from '../../base/util.js';

export interface Bounded {
  value: unknown;
  /** A sentence for each place that was cut, the outermost first. */
  leftOut: string[];
}

interface Cut {
  depth: number;
  unit: string;
  shown: number;
  total: number;
}

/** However few items a list may have, a text and an object stay this long, so that a package keeps its fields. */
const SHORTEST_TEXT = 200;
const FEWEST_FIELDS = 50;
const PLACES_NAMED = 10;

/** Every list gets the same limit, so a short list stays whole while a long one beside it is cut. */
function cutTo(most: number, whole: unknown): { value: unknown; cuts: Map<string, Cut> } {
  const cuts = new Map<string, Cut>();
  function visit(value: unknown, path: string, depth: number): unknown {
    const allow = (total: number, limit: number, unit: string): number => {
      if (total <= limit) return total;
      const before = cuts.get(path);
      cuts.set(path, { depth, unit, shown: limit + (before?.shown ?? 0), total: total + (before?.total ?? 0) });
      return limit;
    };
    if (typeof value === 'string') return value.slice(0, allow(value.length, SHORTEST_TEXT * most, 'characters'));
    if (Array.isArray(value))
      return value.slice(0, allow(value.length, most, 'items')).map((item) => visit(item, `${path}[]`, depth + 1));
    if (!isObject(value)) return value;
    const keys = Object.keys(value);
    const kept = keys.slice(0, allow(keys.length, Math.max(FEWEST_FIELDS, most), 'fields'));
    return Object.fromEntries(kept.map((key) => [key, visit(value[key], `${path}.${key}`, depth + 1)]));
  }
  return { value: visit(whole, 'result', 0), cuts };
}

export function bound(whole: unknown, characters: number): Bounded {
  const fits = (value: unknown): boolean => JSON.stringify(value).length <= characters;
  if (fits(whole)) return { value: whole, leftOut: [] };
  // Doubling first keeps every attempt about as small as the answer.
  let [enough, tooMany] = [0, 1];
  while (fits(cutTo(tooMany, whole).value)) [enough, tooMany] = [tooMany, tooMany * 2];
  while (tooMany - enough > 1) {
    const middle = Math.floor((enough + tooMany) / 2);
    if (fits(cutTo(middle, whole).value)) enough = middle;
    else tooMany = middle;
  }
  if (enough === 0) return { value: null, leftOut: ['result: all of it, since even its smallest part is too large.'] };
  const { value, cuts } = cutTo(enough, whole);
  const sentences = [...cuts]
    .sort(([, a], [, b]) => a.depth - b.depth)
    .map(
      ([path, { unit, shown, total }]) =>
        `${path.slice(0, SHORTEST_TEXT)}: ${formatNumber(total - shown)} of ${formatNumber(total)} ${unit} are left out.`,
    );
  const rest = sentences.length - PLACES_NAMED;
  const more = rest > 0 ? [`Something is left out in ${plural(rest, 'more place')}.`] : [];
  return { value, leftOut: [...sentences.slice(0, PLACES_NAMED), ...more] };
}
