// Any value in the space of a cell. A package is a link wherever it appears.

import { isEdge, isPackage, packageAt } from '../../prepare/graph/internals.js';
import type { Graph } from '../../prepare/graph/types.js';
import { isRef } from '../../prepare/query/grid.js';
import { groupBy, memoizeWeakly } from '../../src/base/util.js';
import { type Child, h, joined } from '../core/dom.js';
import type { Drawing } from '../core/draw.js';
import { route } from '../core/routes.js';
import { muted } from './layout.js';
import { packageLink, packageLinks, tagBadges } from './links.js';

const ITEMS_IN_A_CELL = 20;
const PACKAGES_IN_A_CELL = 4;

const byName = memoizeWeakly((graph: Graph) => groupBy(graph.packages, ({ name }) => name));

/** A text that is a package's path or name leads to it. `row` may say which copy is meant. */
function textCell(graph: Graph, text: string, row: unknown[]): Child {
  const copies = byName(graph).get(text) ?? [];
  const meant =
    copies.length === 1
      ? copies[0]
      : (copies.find(({ path }) => row.includes(path)) ?? copies.find(({ version }) => row.includes(version)));
  const pkg = meant ?? (text.includes('/') ? packageAt(graph, text) : null);
  if (pkg) return packageLink(pkg, text);
  return copies.length > 1 ? h('a', { href: route('duplicates', text) }, text) : text;
}

export function valueCell(drawing: Drawing, value: unknown, row: unknown[] = []): Child {
  if (value === undefined) return null;
  if (value === null) return muted('null');
  if (typeof value === 'string') return textCell(drawing.graph, value, row);
  if (typeof value !== 'object') return typeof value === 'function' ? muted('a function') : String(value);
  if (isPackage(value) || isRef(value))
    return [packageLink(value), tagBadges(packageAt(drawing.graph, value.path) ?? {})];
  if (isEdge(value)) return drawing.draw('auto-link', value);
  if (!Array.isArray(value)) return drawing.draw('struct', value);
  if (value.every((item) => isPackage(item) || isRef(item))) return packageLinks(value, PACKAGES_IN_A_CELL);
  if (value.some((item) => typeof item === 'object' && item !== null && !isEdge(item)))
    return drawing.draw('struct', value);
  const rest = value.length - ITEMS_IN_A_CELL;
  return [
    joined(value.slice(0, ITEMS_IN_A_CELL).map((item) => valueCell(drawing, item))),
    rest > 0 && muted(` and ${rest} more`),
  ];
}
