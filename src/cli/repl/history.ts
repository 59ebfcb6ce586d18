// The lines of earlier REPLs. A history that cannot be kept is no reason to stop one.

import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { causeOf, errorCode } from '../../io/text.js';
import { withoutCredentials } from '../../model/redact/secrets.js';
import { notice } from '../terminal.js';

export const HISTORY_SIZE = 1000;

export interface History {
  /** The newest first. */
  lines: string[];
  add(line: string): void;
}

export function openHistory(): History {
  let file = process.env.DEPQUERY_HISTORY ?? join(homedir(), '.depquery_history');
  function attempt(work: () => void): void {
    try {
      if (file !== '') work();
    } catch (error) {
      if (errorCode(error) === 'ENOENT' && work === read) return;
      notice(`The history is not saved. ${file}: ${causeOf(error)}.`);
      file = '';
    }
  }
  let lines: string[] = [];
  function read(): void {
    const all = readFileSync(file, 'utf8').split(/\r?\n/).filter(Boolean);
    lines = all.slice(-HISTORY_SIZE);
    if (all.length > 2 * HISTORY_SIZE) writeFileSync(file, `${lines.join('\n')}\n`);
  }
  attempt(read);
  return {
    lines: lines.reverse(),
    // Appending lets two REPLs share the file.
    add: (line) => attempt(() => appendFileSync(file, `${withoutCredentials(line)}\n`, { mode: 0o600 })),
  };
}
