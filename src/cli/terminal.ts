// Results go to stdout; progress, notices and errors to stderr.
import { DepqueryError, messageOf } from '../base/errors.js';
import { causeOf, errorCode } from '../io/text.js';
import { withoutCredentials } from '../model/redact/secrets.js';
import { escapeText } from './output/escape.js';
import { writeOutput } from './stdout.js';

/** Work shorter than this needs no progress line. */
const QUIET_MS = 400;
const REDRAW_MS = 80;
const LOG_MS = 5000;
const BATCH_CHARACTERS = 1_000_000;

let lastProgress = 0;
let progressShown = false;
let noticed = false;

export interface Captured {
  stdout: string;
  stderr: string;
}

let captured: Captured | null = null;

/** Keeps all that `work` prints, in place of printing it. Only one such work may run at a time. */
export async function capture<Result>(work: () => Promise<Result>): Promise<Captured & { result: Result }> {
  const output = { stdout: '', stderr: '' };
  captured = output;
  try {
    const result = await work();
    return { ...output, result };
  } finally {
    captured = null;
  }
}

export function progress(message: string): void {
  if (captured) return;
  const now = process.uptime() * 1000;
  if (now < QUIET_MS) return;
  if (process.stderr.isTTY) {
    if (now - lastProgress < REDRAW_MS) return;
    process.stderr.write(`\r\x1b[K${escapeText(message).slice(0, (process.stderr.columns || 80) - 1)}`);
    progressShown = true;
  } else {
    // A log cannot redraw, so it gets a line now and then.
    if (now - lastProgress < LOG_MS) return;
    process.stderr.write(`${escapeText(message)}\n`);
  }
  lastProgress = now;
}

export function clearProgress(): void {
  if (progressShown) process.stderr.write('\r\x1b[K');
  progressShown = false;
}

export function notice(message: string): void {
  clearProgress();
  noticed = true;
  if (captured) captured.stderr += `${escapeText(message)}\n`;
  else process.stderr.write(`${escapeText(message)}\n`);
}

function explain(error: unknown): string {
  if (error instanceof DepqueryError) return error.message;
  if (process.env.DEPQUERY_DEBUG && error instanceof Error) return String(error.stack);
  const { path, syscall } = error as NodeJS.ErrnoException;
  if (errorCode(error) && syscall) return `${path ?? syscall}: ${causeOf(error)}.`;
  return `${messageOf(error)}\nThis is a bug in depquery. DEPQUERY_DEBUG=1 shows where.`;
}

/** Says why there is no answer, and gives the exit code for that. */
export function reportError(error: unknown): 2 {
  notice(`error: ${withoutCredentials(explain(error))}`);
  return 2;
}

/** Leaves once stderr is written. After an error, requests and worker threads may still be running. */
export function exit(code: number): void {
  clearProgress();
  if (noticed) process.stderr.write('', () => process.exit(code));
  else process.exit(code);
}

/** Resolves when all is written, however slow the reader. */
export async function writeLines(lines: Iterable<string>): Promise<void> {
  clearProgress();
  if (captured) {
    captured.stdout += [...lines].map((line) => `${line}\n`).join('');
    return;
  }
  let batch = '';
  for (const line of lines) {
    batch += `${line}\n`;
    if (batch.length < BATCH_CHARACTERS) continue;
    if (!(await writeOutput(batch))) return;
    batch = '';
  }
  if (batch !== '') await writeOutput(batch);
}
