// A query's result: a table where it has that shape, as in the terminal, and else a tree.

import { packageAt } from '../../prepare/graph/internals.js';
import type { Graph } from '../../prepare/graph/types.js';
import { cellText, isFlat, isRef, toGrid, withBriefEdges } from '../../prepare/query/grid.js';
import { plural } from '../../src/base/format.js';
import { groupBy, memoizeWeakly } from '../../src/base/util.js';
import { type Child, h, joined, replace } from '../core/dom.js';
import type { PageContext } from '../core/page.js';
import { route } from '../core/routes.js';
import { jsonView } from './json.js';
import { card, muted, note } from './layout.js';
import { packageLink } from './links.js';
import { table } from './table.js';

const ITEMS_IN_A_CELL = 20;

const byName = memoizeWeakly((graph: Graph) => groupBy(graph.packages, ({ name }) => name));

/** A text that is a package's path or name leads to it. `row` may say which copy is meant. */
function cell(graph: Graph, value: unknown, row: unknown[]): Child {
  if (value === null) return muted('null');
  if (isRef(value)) return packageLink(value);
  if (Array.isArray(value)) {
    const rest = value.length - ITEMS_IN_A_CELL;
    return [
      joined(value.slice(0, ITEMS_IN_A_CELL).map((item) => cell(graph, item, []))),
      rest > 0 && muted(` and ${rest} more`),
    ];
  }
  if (typeof value !== 'string') return cellText(value);
  const copies = byName(graph).get(value) ?? [];
  const meant =
    copies.length === 1
      ? copies[0]
      : (copies.find(({ path }) => row.includes(path)) ?? copies.find(({ version }) => row.includes(version)));
  const pkg = meant ?? (value.includes('/') ? packageAt(graph, value) : null);
  if (pkg) return packageLink(pkg, value);
  return copies.length > 1 ? h('a', { href: route('duplicates', value) }, value) : value;
}

function body({ graph, discovery }: PageContext, result: unknown): Child {
  if (typeof result !== 'object' || result === null) return h('div', 'single-value', cell(graph, result, []));
  if (!Array.isArray(result)) return jsonView(discovery, result, 2);
  if (result.length === 0) return note('No results.');
  const { columns, rows } = toGrid(withBriefEdges(result));
  if (!rows.every((row) => row.every(isFlat))) return jsonView(discovery, result, 2);
  const described = columns.map((title, at) => ({
    title: columns.length > 1 || title !== 'value' ? title : null,
    cell: (row: unknown[]) => cell(graph, row[at], row),
    style: columns.length > 1 && rows.some((row) => typeof row[at] === 'number') ? 'number' : undefined,
  }));
  return table(rows, described, 100);
}

export function resultView(context: PageContext, result: unknown): HTMLElement {
  const content = h('div', 'result', body(context, result));
  let asJson = false;
  const flip = (): void => {
    asJson = !asJson;
    button.textContent = asJson ? 'Show as a view' : 'Show as JSON';
    replace(content, asJson ? h('pre', null, JSON.stringify(result, null, 2)) : body(context, result));
  };
  const button = h('button', { class: 'link as-query', onclick: flip }, 'Show as JSON');
  return card(Array.isArray(result) ? plural(result.length, 'result') : 'Result', button, content);
}
