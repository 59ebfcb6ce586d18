// Where the lines come from: a terminal with a prompt, or a pipe.

import { createInterface } from 'node:readline';
import type { Completion } from '../../../prepare/query/completion.js';
import { withBracketsClosed } from '../../../prepare/query/mistakes/respell.js';
import { terminalOutput } from '../stdout.js';
import { HISTORY_SIZE, openHistory } from './history.js';

const PROMPT = 'depquery> ';
const GOES_ON = '      ... ';

export function pipedLines(): AsyncIterable<string> {
  return createInterface({ input: process.stdin, crlfDelay: Infinity });
}

/** An entry whose brackets are still open goes on in the next line, until they are closed or a line is empty. */
export async function* typedLines(complete: (text: string) => Promise<Completion>): AsyncIterable<string> {
  const history = openHistory();
  // With the answers sent to a file, the prompt still has to be seen.
  const output = terminalOutput() ?? process.stderr;
  let entry = '';
  let isOpen = true;
  const lines = createInterface({
    input: process.stdin,
    output,
    prompt: PROMPT,
    history: history.lines,
    historySize: HISTORY_SIZE,
    removeHistoryDuplicates: true,
    completer(line: string, done: (error: null, result: [string[], string]) => void) {
      complete(entry + line).then(
        ({ words, typed }) => done(null, [words, typed]),
        () => done(null, [[], '']),
      );
    },
  });
  function prompt(): void {
    lines.setPrompt(entry === '' ? PROMPT : GOES_ON);
    if (isOpen) lines.prompt();
  }
  lines.on('close', () => {
    isOpen = false;
  });
  lines.on('SIGINT', () => {
    output.write(lines.line === '' && entry === '' ? '\nTo leave, press Ctrl+D or type exit.\n' : '');
    lines.write(null, { ctrl: true, name: 'e' });
    lines.write(null, { ctrl: true, name: 'u' });
    entry = '';
    prompt();
  });

  prompt();
  try {
    for await (const line of lines) {
      if (line.trim() !== '') history.add(line);
      entry += `${line}\n`;
      if (line.trim() === '' || withBracketsClosed(entry) === entry) {
        // Out of raw mode, Ctrl+C is a signal again, which stops even a query that never yields.
        if (isOpen) process.stdin.setRawMode(false);
        yield entry;
        if (isOpen) process.stdin.setRawMode(lines.terminal);
        entry = '';
      }
      prompt();
    }
    output.write('\n');
  } finally {
    lines.close();
  }
}
