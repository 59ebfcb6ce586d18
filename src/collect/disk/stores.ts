// The stores of isolated layouts, where each package has a folder with links to its dependencies beside it.
import { existsSync, realpathSync } from 'node:fs';
import { basename, join, resolve, sep } from 'node:path';
import { readText } from '../../model/text.js';
import { readFolder, type Warn } from './folders.js';

/** pnpm, Bun, and `.store` for npm's linked strategy and Yarn's pnpm linker. */
const STORE_NAMES = ['.pnpm', '.bun', '.store'];

function movedPnpmStore(modules: string): string[] {
  let state: string | null;
  try {
    state = readText(join(modules, '.modules.yaml'), 'lockfile');
  } catch {
    return [];
  }
  // The file is YAML or JSON, by pnpm version, and large; this one line is all we need.
  const written = /^\s*"?virtualStoreDir"?: *['"]?(.+?)['"]?,?\r?$/m.exec(state ?? '')?.[1];
  if (written === undefined) return [];
  const store = resolve(modules, written.replaceAll('\\\\', '\\'));
  // The global virtual store holds other projects' packages too; ours are reached through their links.
  return basename(store) === 'links' ? [] : [store];
}

export function findStores(modules: string): string[] {
  const isEntry = (name: string): boolean => name !== 'node_modules' && name !== 'lock.yaml' && name[0] !== '.';
  const hasEntries = (store: string): boolean =>
    existsSync(store) && readFolder(store, () => {}).some(({ name }) => isEntry(name));
  const filled = STORE_NAMES.map((name) => join(modules, name)).filter(hasEntries);
  const stores = filled.length > 0 ? filled : movedPnpmStore(modules).filter(hasEntries);
  return stores.map((store) => realpathSync.native(store));
}

/** The folder of each package in a store. */
export function storeEntries(store: string, warn: Warn): string[] {
  return readFolder(store, warn).flatMap((item) => {
    // `node_modules` here holds hoisted links, which only matter to an edge that lands on one.
    if (!item.isDirectory() || item.name === 'node_modules' || item.name[0] === '.') return [];
    const entry = store + sep + item.name;
    const isScope =
      /^@[^@+]+$/.test(item.name) && !existsSync(join(entry, 'node_modules')) && !existsSync(join(entry, 'package'));
    return isScope ? storeEntries(entry, warn) : [entry];
  });
}
