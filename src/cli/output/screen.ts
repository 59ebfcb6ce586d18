// What a command needs to know of the terminal it prints to.
import { terminalOutput } from '../stdout.js';

export type Paint = (text: string) => string;

export interface Screen {
  width: number;
  /** What `--limit` asks for; undefined leaves each list its own default. */
  limit: number | undefined;
  /** The columns a text takes, without its colours. */
  measure(text: string): number;
  bold: Paint;
  dim: Paint;
  red: Paint;
  green: Paint;
  yellow: Paint;
  cyan: Paint;
}

const DEFAULT_WIDTH = 100;
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are our own colour codes
export const COLOUR_CODE = /(\x1b\[\d+m)/g;

function usesColour(isTerminal: boolean): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return isTerminal && TERM !== 'dumb';
}

/** `sample` is the data to be shown: the tables of wide characters are loaded only if it has any. */
export async function createScreen(sample: string, limit: number | undefined): Promise<Screen> {
  const terminal = terminalOutput();
  const colour = usesColour(terminal !== null);
  const paint =
    (on: number, off: number): Paint =>
    (text) =>
      colour && text !== '' ? `\x1b[${on}m${text}\x1b[${off}m` : text;
  const wide = /[\u0300-\uffff]/.test(sample) ? (await import('string-width')).default : null;
  return {
    width: Math.max(20, terminal?.columns || Number(process.env.COLUMNS) || DEFAULT_WIDTH),
    limit,
    measure: wide ?? ((text) => text.replace(COLOUR_CODE, '').length),
    bold: paint(1, 22),
    dim: paint(2, 22),
    red: paint(31, 39),
    green: paint(32, 39),
    yellow: paint(33, 39),
    cyan: paint(36, 39),
  };
}
