import { posix } from 'node:path';
import { memoize } from '../../base/util.js';
import type { PackageStore } from '../types.js';

export interface FileLookup {
  /** The files, not the folders, at the top of the package, sorted. */
  topFiles(): string[];
  isFile(file: string): boolean;
  /** Every file in a folder and the folders within it. */
  below(folder: string): string[];
  /** As `require` finds it: the file, with an extension, or a folder's index. */
  find(file: string, extensions?: string[]): string | null;
}

const REQUIRE_EXTENSIONS = ['.js', '.json', '.node'];

/** Answers questions about one package's files, listing each folder once. */
export function fileLookup(store: PackageStore, path: string): FileLookup {
  const list = memoize((folder: string) => store.list(path, folder));
  const isFile = (file: string): boolean => list(posix.dirname(file))?.get(posix.basename(file)) === false;
  const below = (folder: string): string[] =>
    [...(list(folder) ?? [])].flatMap(([name, isFolder]) =>
      isFolder ? (name === 'node_modules' ? [] : below(`${folder}/${name}`)) : [`${folder}/${name}`],
    );
  return {
    below,
    topFiles: () => [...(list('.') ?? [])].flatMap(([name, isFolder]) => (isFolder ? [] : [name])).sort(),
    isFile,
    find(written, extensions = REQUIRE_EXTENSIONS) {
      const file = posix.join('.', written).replace(/\/$/, '');
      if (file === '..' || file.startsWith('../') || file.includes('\0')) return null;
      const named = file === '.' ? [] : [file, ...extensions.map((extension) => file + extension)];
      return (
        named.find(isFile) ?? extensions.map((extension) => posix.join(file, `index${extension}`)).find(isFile) ?? null
      );
    },
  };
}
