import { closeSync, openSync, readSync } from 'node:fs';

const SIGNATURE = /^\{"format":\d+,"meta":\{"tool":"depquery"|<meta name="generator" content="depquery/;

/** A model or a report saved inside the project must not change the size of the project it describes. */
export function isOwnOutput(file: string): boolean {
  if (!file.endsWith('.json') && !file.endsWith('.html')) return false;
  try {
    const fd = openSync(file, 'r');
    try {
      const head = Buffer.alloc(200);
      return SIGNATURE.test(head.toString('latin1', 0, readSync(fd, head)));
    } finally {
      closeSync(fd);
    }
  } catch {
    return false;
  }
}
