// node_modules/.modules.yaml, in which pnpm describes its install.

import { basename, join, resolve } from 'node:path';
import type { ProjectFiles } from '../../io/files.js';
import { readText } from '../../io/text.js';

const STATE_FILE = 'node_modules/.modules.yaml';

/** The file is YAML or JSON, by pnpm version, and large. Finding one line is all that is needed. */
function stateValue(read: () => string | null, key: string): string | null {
  try {
    return new RegExp(`^ {0,2}"?${key}"?: *['"]?(.+?)['"]?,?\\r?$`, 'm').exec(read() ?? '')?.[1] ?? null;
  } catch {
    return null;
  }
}

export function installedVersion(files: ProjectFiles): string | null {
  const written = stateValue(
    () => (files.has(STATE_FILE) ? files.read(STATE_FILE, 'lockfile') : null),
    'packageManager',
  );
  return /^pnpm@(\d+\.\d+\.\d+)/.exec(written ?? '')?.[1] ?? null;
}

export function movedStore(modules: string): string | null {
  const written = stateValue(() => readText(join(modules, '.modules.yaml'), 'lockfile'), 'virtualStoreDir');
  const store = written && resolve(modules, written.replaceAll('\\\\', '\\'));
  // The global virtual store holds other projects' packages too; ours are reached through their links.
  return store && basename(store) !== 'links' ? store : null;
}
