// Any result as CSV, for the terminal and the browser alike.
import { escapeText } from '../../src/base/escape.js';
import { cellText, toGrid } from './grid.js';

function escapeCsv(text: string): string {
  // A spreadsheet runs a cell that starts with one of these. A scoped package's `@` calls nothing.
  const formula = /^\s*[=+\-@]|^[\t\r]/.test(text) && !/^@[\w.-]+\/[\w.-]+(@[\w.+-]+)?$/.test(text);
  const cell = escapeText(formula ? `'${text}` : text);
  return /[",;\n\t]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

export function toCsv(value: unknown): string[] {
  const { columns, rows } = toGrid(value);
  const line = (cells: unknown[]): string =>
    cells.map((cell) => (typeof cell === 'number' ? String(cell) : escapeCsv(cellText(cell)))).join(',');
  return columns.length === 0 ? [] : [columns, ...rows].map(line);
}
