// The stores of isolated layouts, where each package has a folder with links to its dependencies beside it.

import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { unique } from '../../base/util.js';
import { MANAGERS } from '../../managers/index.js';
import { readFolder } from './folders.js';

const STORE_NAMES = unique(MANAGERS.flatMap(({ store }) => store ?? []));

export function findStores(modules: string): string[] {
  const isEntry = (name: string): boolean => name !== 'node_modules' && name !== 'lock.yaml' && name[0] !== '.';
  const hasEntries = (store: string): boolean =>
    existsSync(store) && readFolder(store, () => {}).some(({ name }) => isEntry(name));
  const filled = STORE_NAMES.map((name) => join(modules, name)).filter(hasEntries);
  const stores =
    filled.length > 0 ? filled : MANAGERS.flatMap(({ movedStore }) => movedStore?.(modules) ?? []).filter(hasEntries);
  return stores.map((store) => realpathSync.native(store));
}
