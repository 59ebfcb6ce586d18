// Any JSON value as rows and columns.
import { labelOf } from '../../src/base/format.js';
import { isObject, own, unique } from '../../src/base/util.js';
import type { PackageRef } from './plain.js';

export interface Grid {
  columns: string[];
  rows: unknown[][];
}

const EDGE_FIELDS = 'from,type,name,version,range,optional,resolved,status,aliasOf,override,extension,to';

export function isRef(value: unknown): value is PackageRef {
  return isObject(value) && Object.keys(value).join() === 'name,version,path' && typeof value.path === 'string';
}

export function isWholePackage(value: unknown): value is Record<string, unknown> {
  return isObject(value) && 'packageJson' in value && 'deps' in value && 'kind' in value;
}

/** Whether a value reads well in one cell. */
export function isFlat(value: unknown): boolean {
  const isSimple = (item: unknown): boolean => typeof item !== 'object' || item === null || isRef(item);
  return Array.isArray(value) ? value.every(isSimple) : isSimple(value);
}

export function cellText(value: unknown): string {
  if (value === null || value === undefined) return '';
  if (isRef(value)) return labelOf(value);
  if (!isFlat(value)) return JSON.stringify(value);
  return Array.isArray(value) ? value.map(cellText).join(', ') : String(value);
}

function summaryOf({
  name,
  version,
  kind,
  dev,
  license,
  size,
  path,
}: Record<string, unknown>): Record<string, unknown> {
  return { name, version, kind, dev, license, size: isObject(size) ? size.self : null, path };
}

/** For a screen: an edge has more fields than fit on one. */
export function withBriefEdges(items: unknown[]): unknown[] {
  return items.map((item) => {
    if (!isObject(item) || !isRef(item.from) || Object.keys(item).join() !== EDGE_FIELDS) return item;
    const { from, name, type, version, status, to } = item;
    return { from, name, type, version, status, to };
  });
}

export function toGrid(value: unknown): Grid {
  const items = (Array.isArray(value) ? value : [value]).map((item) => (isWholePackage(item) ? summaryOf(item) : item));
  if (!items.every(isObject)) return { columns: ['value'], rows: items.map((item) => [item]) };
  const columns = unique(items.flatMap(Object.keys));
  return { columns, rows: items.map((item) => columns.map((column) => own(item, column))) };
}
