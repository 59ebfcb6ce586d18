// A query's result as JSON of bounded size, though the graph it comes from is full of cycles.

import { DepqueryError } from '../../src/base/errors.js';
import { copyOf } from '../../src/base/util.js';
import type { EdgeRecord, PackageRecord } from '../../src/model/types.js';
import { internalsOf, isGraph, isPackage, recordOf } from '../graph/internals.js';
import { complete } from '../graph/topics.js';
import type { Edge, Package } from '../graph/types.js';

export type PackageRef = Pick<PackageRecord, 'name' | 'version' | 'path'>;
export type PlainEdge = EdgeRecord & { from: PackageRef; to?: PackageRef | null };

/** What `toPlain` makes of a nested value. */
export type Plain<T> = T extends Package
  ? PackageRef
  : T extends Edge
    ? PlainEdge
    : T extends object
      ? { [Key in keyof T]: Plain<T[Key]> }
      : T;

const MAX_VALUES = 10_000_000;
const MAX_DEPTH = 1000;

export function refOf({ name, version, path }: PackageRef): PackageRef {
  return { name, version, path };
}

/**
 * A package is whole when it is the result or an item of it. Further in, it is `{ name, version, path }`.
 * The graph itself becomes the stored model. The result shares no object with the model, so its owner may change it.
 */
export function toPlain(result: unknown): unknown {
  let budget = MAX_VALUES;
  function convert(value: unknown, depth: number, whole: boolean): unknown {
    if (--budget < 0 || depth > MAX_DEPTH) {
      throw new DepqueryError('The result is too large to print. Select fewer fields, or slice it as in [0:100].');
    }
    if (typeof value === 'number') return Number.isFinite(value) ? value : null;
    if (value === undefined || typeof value === 'function') return null;
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map((item) => convert(item, depth + 1, depth === 0));
    if (value instanceof RegExp) return String(value);
    if (isGraph(value) || isPackage(value)) {
      if (!whole) return isGraph(value) ? '[the model]' : refOf(value);
      complete(value);
      return copyOf(isGraph(value) ? internalsOf(value).model : recordOf(value));
    }
    // The copy has each key as its own already, so assigning to `__proto__` is safe.
    const copy: Record<string, unknown> = { ...value };
    for (const key of Object.keys(copy)) copy[key] = convert(copy[key], depth + 1, false);
    return copy;
  }
  return convert(result, 0, true);
}
