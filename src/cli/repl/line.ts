// What one line of the REPL asks for.

import { DepqueryError } from '../../base/errors.js';
import { type Command, isCalled } from '../command.js';

/** A command with its words, or a query with the flags that follow it. */
export interface Line {
  words: string[];
  query?: string;
}

/** As a shell splits them, except that a backslash is a plain character, as in a Windows path. */
export function splitWords(text: string): string[] {
  if (/["']/.test(text.replace(/"[^"]*"|'[^']*'/g, ''))) throw new DepqueryError('A quote is never closed.');
  const words = text.match(/(?:"[^"]*"|'[^']*'|[^\s"'])+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}

/** `problems` and `licenses` are commands, and the start of many a query too. */
export function commandIn(line: string, commands: Command[]): Command | undefined {
  const [, word, rest] = /^(\S+)\s*(.*)$/s.exec(line) ?? [];
  const goesOn = /^(\||\.[[(]|\[|(\+|-|=|!=|\?|and|or|has|in|is)\s)/.test(rest ?? '');
  return goesOn ? undefined : commands.find((command) => isCalled(command, word));
}

/** Leaves out the `depquery` of a pasted command, and a `query` before a query that is not in quotes. */
export function withoutLeadIn(line: string): string {
  return line.replace(/^\s*(depquery\s+)?(query\s+(?![-"'\s]))?/, '');
}

/** Where the flags after a query start, if it has any. */
export function flagsAt(query: string): number | undefined {
  return [...query.matchAll(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\s--[a-z]/g)].find(([found]) => /^\s/.test(found))
    ?.index;
}

export function readLine(line: string, commands: Command[]): Line {
  if (commandIn(line, commands)) return { words: splitWords(line) };
  const end = flagsAt(line) ?? line.length;
  return { query: line.slice(0, end), words: ['query', ...splitWords(line.slice(end))] };
}
