// Any result as labelled amounts, for bars and treemaps.

import { labelOf } from '../../src/base/format.js';
import { isObject, own, unique } from '../../src/base/util.js';
import { isGraph, isPackage, recordOf } from '../graph/internals.js';
import { isRef } from '../query/grid.js';
import type { PackageRef } from '../query/plain.js';

export interface Amount {
  label: string;
  /** The package that it is about. */
  package: PackageRef | null;
  /** Null if it is unknown. */
  amount: number | null;
}

export interface Series {
  items: Amount[];
  inBytes: boolean;
}

export interface SeriesOptions {
  label?(row: unknown): unknown;
  value?(row: unknown): unknown;
  unit?: unknown;
}

/** The fields that hold bytes in the model and in the analyses. */
const BYTES = /\b(size(?!\()|bytes|self|exclusive|frees|wasted)\b/;

export function holdsBytes(field: string): boolean {
  return BYTES.test(field);
}

/** A package, or a row that is about one. */
export function packageIn(value: unknown): PackageRef | null {
  if (!isObject(value)) return null;
  if (isPackage(value) || (typeof value.path === 'string' && 'name' in value && 'version' in value))
    return value as unknown as PackageRef;
  return (Object.values(value).find((item) => isPackage(item) || isRef(item)) as PackageRef | undefined) ?? null;
}

function rowsOf(data: unknown): unknown[] {
  if (Array.isArray(data)) return data;
  const isMap = isObject(data) && !isPackage(data) && !isGraph(data);
  return isMap ? Object.entries(data).map(([key, value]) => ({ key, value })) : [];
}

/** Which amount the rows have when nobody says: a package's size, the first number, or the size of each group. */
function guessValue(rows: unknown[]): { read(row: unknown): unknown; inBytes: boolean } | null {
  if (rows.every(isPackage)) return { read: (row) => isPackage(row) && recordOf(row).size?.self, inBytes: true };
  if (!rows.every(isObject)) return null;
  const fields = unique(rows.flatMap(Object.keys)).filter((name) => name !== 'key');
  const field = fields.find((name) => rows.some((row) => typeof own(row, name) === 'number'));
  if (field) return { read: (row) => own(row as (typeof rows)[0], field), inBytes: holdsBytes(field) };
  const areGroups = rows.every(({ value }) => Array.isArray(value));
  return areGroups ? { read: (row) => (row as { value: unknown[] }).value.length, inBytes: false } : null;
}

function guessLabel(row: unknown): unknown {
  if (!isObject(row)) return row;
  if ('key' in row) return row.key;
  return packageIn(row) ?? row.name ?? Object.values(row).find((item) => typeof item === 'string');
}

/** Null if the data has no amounts. */
export function seriesOf(data: unknown, { label = guessLabel, value, unit }: SeriesOptions = {}): Series | null {
  const rows = rowsOf(data);
  const source = value ? { read: value, inBytes: false } : guessValue(rows);
  if (!source) return null;
  const items = rows.map((row): Amount => {
    const [name, amount] = [label(row), source.read(row)];
    const pkg = packageIn(name);
    return {
      label: pkg ? labelOf(pkg) : typeof name === 'object' && name ? '…' : String(name ?? 'none'),
      package: pkg,
      amount: Number.isFinite(amount) ? (amount as number) : null,
    };
  });
  if (items.every(({ amount }) => amount === null)) return null;
  return { items, inBytes: unit === undefined ? source.inBytes : unit === 'bytes' };
}
