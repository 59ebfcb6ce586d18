// Where an installed package can be entered: `main`, `exports` and `bin`.
import { posix } from 'node:path';
import { binsOf } from '../../../prepare/analyses/bins.js';
import type { Manifest } from '../../model/types.js';
import { fileType } from '../contents/file-types.js';
import type { FileLookup } from '../contents/lookup.js';

export const RUNTIME_EXTENSIONS = ['.js', '.json', '.node', '.cjs', '.mjs', '.jsx', '.ts', '.tsx'];
const NODE_CONDITIONS = new Set(['node', 'node-addons', 'import', 'require', 'module-sync', 'default']);

/** The targets that Node can take in an `exports` or `imports` value. */
export function targetsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  if (typeof value !== 'object' || value === null) return [];
  const applies = (key: string): boolean => Array.isArray(value) || /^[.#]/.test(key) || NODE_CONDITIONS.has(key);
  return Object.entries(value).flatMap(([key, inner]) => (applies(key) ? targetsIn(inner) : []));
}

/** A pattern that opens the whole package names no entry: it would bring in its tests and build scripts. */
function expand(target: string, files: FileLookup): string[] {
  const [before, ...after] = posix.normalize(target).split('*');
  const folder = before.slice(0, before.lastIndexOf('/') + 1);
  if (folder === '' || folder === './' || folder.startsWith('../')) return [];
  const isCode = (file: string): boolean =>
    fileType(file.slice(0, file.lastIndexOf('/') + 1), posix.basename(file), 0) === 'code';
  return files
    .below(folder.slice(0, -1))
    .filter((file) => file.startsWith(before) && file.endsWith(after.at(-1) ?? '') && isCode(file));
}

export function entryFiles(manifest: Manifest, files: FileLookup): string[] {
  const { exports, main } = manifest;
  const exported = targetsIn(exports).flatMap((target) =>
    target.includes('*') ? expand(target, files) : (files.find(target, []) ?? []),
  );
  // With `exports`, Node never looks at `main`.
  const mainFile = exports ? null : (typeof main === 'string' && files.find(main)) || files.find('.');
  const bins = binsOf({ name: '', packageJson: manifest }).map(({ file }) => files.find(file));
  return [...exported, mainFile, ...bins].filter((file) => file !== null);
}
