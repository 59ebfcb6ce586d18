import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export function makeScratch() {
  const scratch = realpathSync.native(mkdtempSync(join(tmpdir(), 'depquery-test-')));
  return { scratch, remove: () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }) };
}

/** All that the unit tests need: a folder to make their projects in. */
export default function setup({ provide }) {
  const { scratch, remove } = makeScratch();
  provide('scratch', scratch);
  return remove;
}
