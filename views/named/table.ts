// Tables. Discovery's own pastes the keys of its data into queries, and a package chooses those, so ours takes its name.

import { packageAt } from '../../prepare/graph/internals.js';
import { listOf } from '../../prepare/methods/arguments.js';
import { packageIn } from '../../prepare/pages/series.js';
import { toGrid, withBriefEdges } from '../../prepare/query/grid.js';
import { toPlain } from '../../prepare/query/plain.js';
import { DepqueryError } from '../../src/base/errors.js';
import { objectOf, own, unique } from '../../src/base/util.js';
import type { Child } from '../core/dom.js';
import { h } from '../core/dom.js';
import type { Drawing, NamedView, View } from '../core/draw.js';
import { note } from '../parts/layout.js';
import { packageColumns } from '../parts/package-columns.js';
import { type Column, table } from '../parts/table.js';
import { valueCell } from '../parts/value.js';

interface Described {
  header?: unknown;
  /** A query on the row. The column is sorted by it and downloaded as it. */
  data?: unknown;
  content?: View;
  style?: string;
}

const SAMPLES = 20;

function styleOf(values: unknown[]): string | undefined {
  return values.some((value) => typeof value === 'number') ? 'number' : undefined;
}

/** The columns that the terminal would print. */
function tableOfFields(drawing: Drawing, items: unknown[], first: number): Child {
  const { columns, rows } = toGrid(withBriefEdges(toPlain(items) as unknown[]));
  const described = columns.map(
    (title, at): Column<unknown[]> => ({
      title: columns.length > 1 || title !== 'value' ? title : null,
      cell: (row) => valueCell(drawing, row[at], row),
      sortBy: (row) => row[at],
      style: columns.length > 1 ? styleOf(rows.map((row) => row[at])) : undefined,
    }),
  );
  return table(rows, described, first, () => items);
}

function tableOfColumns(drawing: Drawing, rows: unknown[], cols: (string | Described)[], first: number): Child {
  const columns = cols.map((col): Column<unknown> => {
    const { header, data, content, style }: Described =
      typeof col === 'string' ? { header: col, data: (row: unknown) => own(objectOf(row), col) } : col;
    const read = (row: unknown): unknown => (data === undefined ? row : drawing.read(data, row));
    const isComputed = typeof col !== 'string' && String(header).startsWith('=');
    return {
      title: header === undefined ? null : String(isComputed ? drawing.read(String(header).slice(1), rows) : header),
      cell: (row) => (content ? drawing.draw(content, read(row)) : valueCell(drawing, read(row))),
      sortBy: data === undefined ? undefined : read,
      style: style ?? styleOf(rows.slice(0, SAMPLES).map(read)),
    };
  });
  // Where each column names its value, the download has those columns. Otherwise it has the whole rows.
  const areNamed = columns.every(({ title, sortBy }) => title && sortBy);
  const record = (row: unknown): unknown =>
    Object.fromEntries(columns.map(({ title, sortBy }) => [title, sortBy?.(row)]));
  return table(rows, columns, first, () => (areNamed ? rows.map(record) : rows));
}

export const tableViews: Record<string, NamedView> = {
  table({ cols, limit = 50 }, data, drawing) {
    const rows = listOf(data);
    if (rows.length === 0) return note('None.');
    const first = limit as number;
    // `struct` finds the table that it opened by this class.
    return h(
      'div',
      'drawn view-table',
      Array.isArray(cols) ? tableOfColumns(drawing, rows, cols, first) : tableOfFields(drawing, rows, first),
    );
  },
  'package-table'({ limit = 50 }, data, { graph }) {
    const packages = listOf(data).map((row) => {
      const pkg = packageAt(graph, packageIn(row)?.path ?? '');
      if (!pkg) throw new DepqueryError('The view "package-table" needs a list of packages.');
      return pkg;
    });
    return packages.length === 0 ? note('None.') : table(unique(packages), packageColumns(graph), limit as number);
  },
};
