// Lines and tables that fit the terminal.
import { formatNumber, plural } from '../../base/format.js';
import { COLOUR_CODE, type Screen } from './screen.js';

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

/** Cuts a text to a width, keeping its colour codes. */
export function cut(screen: Screen, text: string, width: number, keepEnd = false): string {
  if (screen.measure(text) <= width) return text;
  const pieces = text.split(COLOUR_CODE).flatMap((part, at) => (at % 2 ? [part] : [...part]));
  let room = width - 1;
  const kept = (keepEnd ? pieces.reverse() : pieces).map((piece) => {
    if (piece[0] === '\x1b') return piece;
    if (room < 0) return '';
    room -= screen.measure(piece);
    return room < 0 ? '…' : piece;
  });
  return (keepEnd ? kept.reverse() : kept).join('');
}

/** Narrows the widest text columns first, then drops columns from the right. */
function fitWidths<Row>(columns: Column<Row>[], natural: number[], available: number): number[] {
  const total = (widths: number[]): number => widths.reduce((sum, width) => sum + width + GAP, -GAP);
  const capped = (cap: number): number[] =>
    natural.map((width, at) => (columns[at].number ? width : Math.min(width, cap)));
  for (let cap = available; cap >= NARROWEST; cap--) if (total(capped(cap)) <= available) return capped(cap);
  return natural.length > 1 ? fitWidths(columns, natural.slice(0, -1), available) : [available];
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
  const natural = cells.map((column) => column.reduce((most, cell) => Math.max(most, screen.measure(cell)), 0));
  const widths = fitWidths(columns, natural, screen.width - indent);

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

/** Breaks a sentence at spaces. Lines after the first are indented by `hang` more. */
export function wrap(screen: Screen, text: string, indent = 0, hang = 0): string[] {
  const lines: string[] = [];
  let line: string | null = null;
  for (const word of text.split(' ')) {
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
