// Standard output. `process.stdout` loads Node's sockets and streams, so a pipe or a file is written without it.
import { fstatSync, writeSync } from 'node:fs';
import type { WriteStream } from 'node:tty';
import { errorCode } from '../io/text.js';

const STDOUT = 1;
const READER_LEFT = ['EPIPE', 'ECONNRESET', 'ERR_STREAM_DESTROYED'];

/** Windows has consoles and pipes of its own kind, which are left to Node. */
function isPipeOrFile(): boolean {
  if (process.platform === 'win32') return false;
  const stats = fstatSync(STDOUT);
  return stats.isFIFO() || stats.isSocket() || stats.isFile();
}

/** Null if the output goes anywhere but to a terminal. */
export function terminalOutput(): WriteStream | null {
  return !isPipeOrFile() && process.stdout.isTTY ? process.stdout : null;
}

/** Gives the bytes that were not taken, as by a full pipe that is set not to wait. */
function writeDirectly(text: string): Buffer | null {
  let written = 0;
  try {
    written = writeSync(STDOUT, text);
  } catch (error) {
    if (errorCode(error) !== 'EAGAIN') throw error;
  }
  return written === Buffer.byteLength(text) ? null : Buffer.from(text).subarray(written);
}

/** The callback of `write` hears of the failure. */
function ignore(): void {}

function writeToStream(content: Buffer | string): Promise<void> {
  if (!process.stdout.listeners('error').includes(ignore)) process.stdout.on('error', ignore);
  return new Promise((resolve, reject) => {
    process.stdout.write(content, (error) => (error ? reject(error) : resolve()));
  });
}

/** Resolves when all is written: to false if the reader has left, as `head` does, which is no error. */
export async function writeOutput(text: string): Promise<boolean> {
  try {
    const rest = isPipeOrFile() ? writeDirectly(text) : text;
    if (rest !== null) await writeToStream(rest);
    return true;
  } catch (error) {
    if (READER_LEFT.includes(errorCode(error) ?? '')) return false;
    throw error;
  }
}
