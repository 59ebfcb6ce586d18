import { existsSync } from 'node:fs';
import { join, sep } from 'node:path';
import type { Warn } from './folders.js';
import { listModules, modulesFolderOf, readFolder } from './folders.js';

const quiet = (): void => {};

function foldersIn(owner: string): string[] {
  const modules = modulesFolderOf(owner);
  const entries = modules === null ? [] : [...listModules(modules, quiet).values()];
  return entries.flatMap(({ location, isLink }) =>
    isLink || !location.startsWith(owner) ? [] : [location, ...foldersIn(location)],
  );
}

/** A quick guess at where the installed packages are, without reading a manifest or following a link. */
export function packageFolders(root: string, stores: string[]): string[] {
  return [root, ...stores.flatMap((store) => storeEntries(store, quiet))].flatMap(foldersIn);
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
