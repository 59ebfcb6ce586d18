// The formats for programs and documents.

import { cellText, toGrid } from '../../../prepare/query/grid.js';
import { escapeMarkdown, escapeText } from './escape.js';

export const FORMATS = ['table', 'json', 'ndjson', 'csv', 'markdown'] as const;
/** Only some commands take the formats that are not in that list. */
export type Format = (typeof FORMATS)[number] | 'patch' | 'mermaid' | 'dot' | 'sarif';

const ITEMS_AT_ONCE = 500;

export function toJson(value: unknown): string {
  return escapeText(JSON.stringify(value, null, 2));
}

/** The same text in pieces, so that the text of a long list is never all in memory. */
export function toJsonLines(value: unknown): Iterable<string> {
  return Array.isArray(value) && value.length > ITEMS_AT_ONCE ? jsonPieces(value) : [toJson(value)];
}

function* jsonPieces(list: unknown[]): Iterable<string> {
  yield '[';
  for (let at = 0; at < list.length; at += ITEMS_AT_ONCE) {
    const items = toJson(list.slice(at, at + ITEMS_AT_ONCE)).slice('[\n'.length, -'\n]'.length);
    yield at + ITEMS_AT_ONCE < list.length ? `${items},` : items;
  }
  yield ']';
}

export function toNdjson(value: unknown): string[] {
  return (Array.isArray(value) ? value : [value]).map((item) => escapeText(JSON.stringify(item)));
}

export function toMarkdown(value: unknown): string[] {
  const { columns, rows } = toGrid(value);
  if (columns.length === 0) return ['None.'];
  const line = (cells: unknown[]): string => `| ${cells.map((cell) => escapeMarkdown(cellText(cell))).join(' | ')} |`;
  const isNumeric = (at: number): boolean => rows.some((row) => typeof row[at] === 'number');
  const rule = `| ${columns.map((_, at) => (isNumeric(at) ? '---:' : '---')).join(' | ')} |`;
  return [line(columns), rule, ...rows.map(line)];
}
