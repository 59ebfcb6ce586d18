// A query's result in a terminal: a table where it has that shape, else JSON.

import { cellText, isFlat, isWholePackage, toGrid, withBriefEdges } from '../../../prepare/query/grid.js';
import { plural } from '../../base/format.js';
import { isObject } from '../../base/util.js';
import { escapeLine, escapeText } from './escape.js';
import { toJson } from './formats.js';
import { type Column, firstOf, shortTable, wrap } from './layout.js';
import type { Screen } from './screen.js';

const JSON_TOKEN = /("(?:[^"\\]+|\\.)*")(:)?|-?\d[\d.e+-]*|true|false|null/g;

export function colourJson(screen: Screen, value: unknown): string {
  const json = toJson(value);
  if (screen.dim('x') === 'x') return json;
  return json.replace(JSON_TOKEN, (token, text: string | undefined, colon: string | undefined) => {
    if (text === undefined) return token === 'null' ? screen.dim(token) : screen.yellow(token);
    return colon ? screen.cyan(text) + colon : screen.green(text);
  });
}

export function printValue(value: unknown, screen: Screen): string[] {
  if (typeof value === 'string') return [escapeText(value)];
  if (!Array.isArray(value)) return [colourJson(screen, value)];
  if (value.length === 0) return [screen.dim('No results.')];
  const { columns, rows } = toGrid(withBriefEdges(value));
  if (!rows.every((row) => row.every(isFlat))) return [colourJson(screen, value)];
  const text = (cell: unknown): string => (cell === null ? screen.dim('null') : escapeLine(cellText(cell)));
  if (!value.every(isObject)) {
    const { shown, more } = firstOf(screen, value, Infinity);
    return [...shown.map(text), ...more];
  }

  const described = columns.map(
    (title, at): Column<unknown[]> => ({
      title: escapeLine(title),
      cell: (row) => text(row[at]),
      number:
        rows.some((row) => typeof row[at] === 'number') && rows.every((row) => typeof (row[at] ?? 0) === 'number'),
      keepEnd: title === 'path' || title === 'resolved',
    }),
  );
  const note = value.some(isWholePackage)
    ? `${plural(rows.length, 'package')}; --json has every field`
    : plural(rows.length, 'row');
  return [...shortTable(screen, described, rows, Infinity), ...wrap(screen, screen.dim(note))];
}
