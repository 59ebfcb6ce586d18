import { cellText } from '../../prepare/query/grid.js';
import { toPlain } from '../../prepare/query/plain.js';
import { formatBytes, formatNumber } from '../../src/base/format.js';
import { append, type Child, h } from '../core/dom.js';
import { downloads } from './download.js';

export interface Column<Row> {
  title?: Child;
  cell(row: Row): Child;
  /** With this, a click on the title sorts the rows. */
  sortBy?(row: Row): unknown;
  /** `number` is right-aligned, `tight` does not wrap, `grow` takes the spare width, `wide` is hidden in a narrow window. */
  style?: string;
}

const MORE_AT_ONCE = 200;

/** What is unknown comes last, in either direction. */
function sorted<Row>(rows: Row[], sortBy: (row: Row) => unknown, sign: number): Row[] {
  const { compare } = new Intl.Collator('en', { numeric: true });
  const keyOf = (value: unknown): number | string | null => {
    if (value === null || value === undefined) return null;
    if (Array.isArray(value)) return value.length;
    return typeof value === 'number' ? value : cellText((toPlain([[value]]) as unknown[][])[0][0]);
  };
  return rows
    .map((row) => ({ row, key: keyOf(sortBy(row)) }))
    .sort(({ key: a }, { key: b }) => {
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      return sign * (typeof a === 'number' && typeof b === 'number' ? a - b : compare(String(a), String(b)));
    })
    .map(({ row }) => row);
}

/** Draws the first rows, and more at a click: a list of 20,000 opens as fast as one of 20. */
export function table<Row>(given: Row[], columns: Column<Row>[], first = 50, download = (): unknown[] => given): Child {
  let rows = given;
  const body = h('tbody');
  const more = h('button', { class: 'more', onclick: () => add(MORE_AT_ONCE) });
  function add(count: number): void {
    const shown = body.rows.length;
    const line = (row: Row): Child =>
      h(
        'tr',
        null,
        columns.map(({ cell, style }) => h('td', style ?? null, cell(row))),
      );
    append(body, rows.slice(shown, shown + count).map(line));
    more.textContent = `Show more (${formatNumber(rows.length - body.rows.length)} left)`;
    more.hidden = body.rows.length >= rows.length;
  }
  const headings = columns.map(({ title, style, sortBy }) => {
    function sort(): void {
      const descending = heading.ariaSort ? heading.ariaSort === 'ascending' : style?.includes('number');
      for (const other of headings) other.ariaSort = null;
      heading.ariaSort = descending ? 'descending' : 'ascending';
      rows = sorted(given, sortBy as (row: Row) => unknown, descending ? -1 : 1);
      body.replaceChildren();
      add(first);
    }
    const content = title && sortBy ? h('button', { class: 'link sort', onclick: sort }, title) : title;
    const heading: HTMLElement = h('th', style ?? null, content);
    return heading;
  });
  add(first);
  const head = columns.some(({ title }) => title) && h('thead', null, h('tr', null, headings));
  return [h('div', 'table', h('table', null, head, body)), more, downloads(download)];
}

export function bar(amount: number, most: number): HTMLElement {
  return h('span', 'bar', h('span', { style: `width:${most > 0 ? (100 * amount) / most : 0}%` }));
}

export function bytesColumn<Row>(
  title: Child,
  bytesOf: (row: Row) => number | null | undefined,
  style = '',
): Column<Row> {
  return { title, cell: (row) => formatBytes(bytesOf(row)), sortBy: bytesOf, style: `number ${style}` };
}
