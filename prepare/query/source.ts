import jora from 'jora';

export interface QuerySource {
  /** What is parsed. */
  text: string;
  /** The message, with the line of the query and a pointer at `offset` in what was parsed. */
  describe(message: string, offset: number): string;
}

/** Turns the old `group(<name>)` into `group(=>(name))`. `grownAt` has each place where two characters were added. */
export function modernize(text: string): { text: string; grownAt: number[] } {
  let tokens: { start: number; end: number }[];
  try {
    tokens = text.includes('<') ? [...jora.syntax.tokenize(text)] : [];
  } catch {
    tokens = [];
  }
  const words = tokens.map(({ start, end }) => text.slice(start, end));
  const grownAt: number[] = [];
  let result = '';
  let copied = 0;
  let open = 0;
  words.forEach((word, at) => {
    // A comparison has a value on both sides; the old brackets have one on the inside only.
    const opens = word === '<' && /[(,:]$|^$/.test(words[at - 1] ?? '');
    const closes = word === '>' && open > 0 && /^[),;}>]?$/.test(words[at + 1] ?? '');
    if (!opens && !closes) return;
    result += text.slice(copied, tokens[at].start);
    if (opens) grownAt.push(result.length);
    result += opens ? '=>(' : ')';
    open += opens ? 1 : -1;
    copied = tokens[at].end;
  });
  return { text: result + text.slice(copied), grownAt };
}

export function sourceOf(written: string): QuerySource {
  const { text, grownAt } = modernize(written);
  const describe = (message: string, offset: number): string => {
    const before = written.slice(0, offset - 2 * grownAt.filter((at) => at < offset).length).split('\n');
    const column = before[before.length - 1].length;
    const line = written.split('\n')[before.length - 1].replace(/[\t\r]/g, ' ');
    const from = Math.max(0, column - 60);
    return `query:${before.length}:${column + 1}: ${message}\n  ${line.slice(from, from + 100)}\n  ${' '.repeat(column - from)}^`;
  };
  return { text, describe };
}
