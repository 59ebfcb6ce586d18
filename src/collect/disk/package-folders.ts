import { listModules, modulesFolderOf } from './folders.js';
import { findStores, storeEntries } from './stores.js';

const quiet = (): void => {};

function foldersIn(owner: string): string[] {
  const modules = modulesFolderOf(owner);
  const entries = modules === null ? [] : [...listModules(modules, quiet).values()];
  return entries.flatMap(({ location, isLink }) =>
    isLink || !location.startsWith(owner) ? [] : [location, ...foldersIn(location)],
  );
}

/** A quick guess at where the installed packages are, without reading a manifest or following a link. */
export function packageFolders(root: string): string[] {
  const modules = modulesFolderOf(root);
  const stores = modules === null ? [] : findStores(modules);
  return [root, ...stores.flatMap((store) => storeEntries(store, quiet))].flatMap(foldersIn);
}
