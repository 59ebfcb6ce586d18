// Lines and tables that fit the terminal.

import { formatNumber, plural } from '../../base/format.js';
import { cut, leastWidth } from './cut.js';
import type { Screen } from './screen.js';

export interface Column<Row> {
  title?: string;
  cell(row: Row): string;
  /** Numbers line up on the right and are never cut. */
  number?: boolean;
  /** The end of a path says more than its start. */
  keepEnd?: boolean;
}

const GAP = 2;
const NARROWEST = 9;
/** This much of a path's end still tells which one it is. */
const PATH_END = 30;
/** A command that ends a sentence, as `commandText` gives it. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are our own colour codes
const LAST_COMMAND = /(?<=: )(?:\x1b\[\d+m)?depquery(?: \S+)+$/;

function fits(widths: number[], available: number): boolean {
  return widths.reduce((sum, width) => sum + width + GAP, -GAP) <= available;
}

/**
 * First shortens lists and paths, which loses little, down to the `least` widths. Then narrows the widest text
 * columns, and then drops columns from the right.
 */
function fitWidths<Row>(columns: Column<Row>[], natural: number[], least: number[], available: number): number[] {
  const capped = (widths: number[], cap: number): number[] =>
    widths.map((width, at) => (columns[at].number ? width : Math.min(width, cap)));
  for (let cap = available; cap >= NARROWEST; cap--) {
    const widths = capped(natural, cap).map((width, at) => Math.max(width, least[at]));
    if (fits(widths, available)) return widths;
  }
  for (let cap = available; cap >= NARROWEST; cap--) if (fits(capped(least, cap), available)) return capped(least, cap);
  return natural.length > 1 ? fitWidths(columns, natural.slice(0, -1), least.slice(0, -1), available) : [available];
}

export function table<Row>(screen: Screen, allColumns: Column<NoInfer<Row>>[], rows: Row[], indent = 0): string[] {
  if (rows.length === 0) return [];
  const allCells = allColumns.map((column) => rows.map((row) => column.cell(row)));
  const filled = [...allColumns.keys()].filter((at) => allCells[at].some((cell) => cell !== ''));
  const columns = filled.map((at) => allColumns[at]);
  const hasTitles = columns.some(({ title }) => title);
  const cells = filled.map((at) =>
    hasTitles ? [screen.dim(allColumns[at].title ?? ''), ...allCells[at]] : allCells[at],
  );
  const widest = (column: string[], measure: (cell: string) => number): number =>
    column.reduce((most, cell) => Math.max(most, measure(cell)), 0);
  const natural = cells.map((column) => widest(column, screen.measure));
  const leastOf = (column: string[], at: number): number =>
    columns[at].keepEnd ? Math.min(natural[at], PATH_END) : widest(column, (cell) => leastWidth(screen, cell));
  const room = screen.width - indent;
  const widths = fits(natural, room) ? natural : fitWidths(columns, natural, cells.map(leastOf), room);

  const lines = (cells[0] ?? []).map((_, row) => {
    const line = widths.map((width, at) => {
      const text = cut(screen, cells[at][row], width, columns[at].keepEnd);
      const padding = ' '.repeat(Math.max(0, width - screen.measure(text)));
      return columns[at].number ? padding + text : text + padding;
    });
    return (' '.repeat(indent) + line.join(' '.repeat(GAP))).trimEnd();
  });
  const dropped = columns.length - widths.length;
  return dropped > 0 && hasTitles
    ? [...lines, ...wrap(screen, screen.dim(`No room for ${plural(dropped, 'more column')}; see --json.`), indent)]
    : lines;
}

/** A command counts as one word if a line has room for it, so that it can be pasted. */
function wordsOf(screen: Screen, text: string, room: number): string[] {
  const command = LAST_COMMAND.exec(text);
  if (!command || screen.measure(command[0]) > room) return text.split(' ');
  return [...text.slice(0, command.index - 1).split(' '), command[0]];
}

/** Breaks a sentence at spaces. Lines after the first are indented by `hang` more. */
export function wrap(screen: Screen, text: string, indent = 0, hang = 0): string[] {
  const lines: string[] = [];
  let line: string | null = null;
  for (const word of wordsOf(screen, text, screen.width - indent - hang)) {
    if (line !== null && screen.measure(`${line} ${word}`) <= screen.width) line += ` ${word}`;
    else {
      if (line !== null) lines.push(line);
      line = ' '.repeat(lines.length > 0 ? indent + hang : indent) + word;
    }
  }
  return [...lines, line ?? ''];
}

export interface Page<Item> {
  shown: Item[];
  /** A line that says what was left out and how to see it, or nothing. */
  more: string[];
}

export function firstOf<Item>(screen: Screen, items: Item[], usual: number, indent = 0): Page<Item> {
  const limit = screen.limit ?? usual;
  // One more line costs no more than the line that would announce it.
  const shown = items.length === limit + 1 && screen.limit === undefined ? items : items.slice(0, limit);
  const rest = items.length - shown.length;
  return {
    shown,
    more: rest > 0 ? wrap(screen, screen.dim(`… ${formatNumber(rest)} more (--limit all)`), indent) : [],
  };
}

/** A table of the first rows, and a line about the rest. */
export function shortTable<Row>(
  screen: Screen,
  columns: Column<NoInfer<Row>>[],
  rows: Row[],
  usual: number,
  indent = 0,
): string[] {
  const { shown, more } = firstOf(screen, rows, usual, indent);
  return [...table(screen, columns, shown, indent), ...more];
}

export function bar(screen: Screen, amount: number, most: number): string {
  const eighths = most > 0 ? Math.round((amount / most) * 8 * Math.min(20, Math.floor(screen.width / 7))) : 0;
  return screen.cyan('█'.repeat(Math.floor(eighths / 8)) + ' ▏▎▍▌▋▊▉'[eighths % 8].trim());
}

/** Sections with a blank line between them; empty ones leave no gap. */
export function sections(...parts: string[][]): string[] {
  return parts.filter((part) => part.length > 0).flatMap((part, at) => (at > 0 ? ['', ...part] : part));
}
