import { formatBytes, formatNumber } from '../../src/base/format.js';
import { append, type Child, h } from '../core/dom.js';

export interface Column<Row> {
  title?: Child;
  cell(row: Row): Child;
  /** `number` is right-aligned, `tight` does not wrap, `grow` takes the spare width, `wide` is hidden in a narrow window. */
  style?: string;
}

const MORE_AT_ONCE = 200;

/** Draws the first rows, and more at a click: a list of 20,000 opens as fast as one of 20. */
export function paged<Row>(rows: Row[], first: number, container: Element, draw: (row: Row) => Child): Child {
  let shown = 0;
  const button = h('button', { class: 'more', onclick: () => add(MORE_AT_ONCE) });
  function add(count: number): void {
    append(container, rows.slice(shown, shown + count).map(draw));
    shown += count;
    button.textContent = `Show more (${formatNumber(Math.max(0, rows.length - shown))} left)`;
    button.hidden = shown >= rows.length;
  }
  add(first);
  return button;
}

export function table<Row>(rows: Row[], columns: Column<Row>[], first = 50): Child {
  const body = h('tbody');
  const more = paged(rows, first, body, (row) =>
    h(
      'tr',
      null,
      columns.map(({ cell, style }) => h('td', style ?? null, cell(row))),
    ),
  );
  const head =
    columns.some(({ title }) => title) &&
    h(
      'thead',
      null,
      h(
        'tr',
        null,
        columns.map(({ title, style }) => h('th', style ?? null, title)),
      ),
    );
  return [h('div', 'table', h('table', null, head, body)), more];
}

export function bar(amount: number, most: number): HTMLElement {
  return h('span', 'bar', h('span', { style: `width:${most > 0 ? (100 * amount) / most : 0}%` }));
}

export function bytesColumn<Row>(
  title: Child,
  bytesOf: (row: Row) => number | null | undefined,
  style = '',
): Column<Row> {
  return { title, cell: (row) => formatBytes(bytesOf(row)), style: `number ${style}` };
}
