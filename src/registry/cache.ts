import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { writeAtomically } from '../io/write.js';

/** Changes whenever the shape of an entry does. */
const FOLDER = 'registry-2';

export const NOT_CACHED = 'not in the cache; run once without --offline';

function cacheFolder(): string {
  const { DEPQUERY_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual: Record<string, string | undefined> = {
    win32: LOCALAPPDATA,
    darwin: join(homedir(), 'Library', 'Caches'),
  };
  return join(
    DEPQUERY_CACHE_DIR || join(XDG_CACHE_HOME || usual[process.platform] || join(homedir(), '.cache'), 'depquery'),
    FOLDER,
  );
}

function fileFor(key: string): string {
  return join(cacheFolder(), `${createHash('sha256').update(key).digest('hex').slice(0, 40)}.json`);
}

/** A damaged entry is the same as none. */
export function readCache<Value>(key: string): Value | null {
  try {
    const entry = JSON.parse(readFileSync(fileFor(key), 'utf8'));
    return entry.value ?? null;
  } catch {
    return null;
  }
}

/** A whole file is renamed into place, so two runs at once never see half of one. */
export function writeCache(key: string, value: unknown): void {
  try {
    // What a private registry says is for this user alone.
    mkdirSync(cacheFolder(), { recursive: true, mode: 0o700 });
    writeAtomically(fileFor(key), JSON.stringify({ value }), { flush: false });
  } catch {
    // A cache that cannot be written costs time, not the answer.
  }
}
