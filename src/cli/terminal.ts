// Results go to stdout; progress, notices and errors to stderr.
import { escapeText } from './output/escape.js';

/** Work shorter than this needs no progress line. */
const QUIET_MS = 400;
const REDRAW_MS = 80;
const LOG_MS = 5000;

let lastProgress = 0;
let progressShown = false;
let noticed = false;

export function progress(message: string): void {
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
  process.stderr.write(`${escapeText(message)}\n`);
}

/** Leaves once stderr is written. Waiting for Node to take the heap apart would add a tenth to a query. */
export function exit(code: number): void {
  clearProgress();
  if (noticed) process.stderr.write('', () => process.exit(code));
  else process.exit(code);
}

/** Resolves when all is written, however slow the reader. A reader that left, such as `head`, is no error. */
export function writeLines(lines: string[]): Promise<void> {
  clearProgress();
  if (lines.length === 0) return Promise.resolve();
  return new Promise((resolve, reject) => {
    process.stdout.on('error', () => {});
    process.stdout.write(`${lines.join('\n')}\n`, (error) => {
      const { code } = (error ?? {}) as NodeJS.ErrnoException;
      if (error && code !== 'EPIPE' && code !== 'ECONNRESET' && code !== 'ERR_STREAM_DESTROYED') reject(error);
      else resolve();
    });
  });
}
