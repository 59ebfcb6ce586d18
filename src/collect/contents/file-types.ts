import type { FileType } from '../../model/types.js';

const BY_EXTENSION = new Map<string, FileType>();
for (const [type, extensions] of Object.entries({
  code: 'js mjs cjs jsx ts mts cts tsx json css scss less vue svelte coffee',
  types: 'flow',
  maps: 'map',
  docs: 'md markdown mdx rst txt adoc pdf',
  native: 'node wasm so dylib dll exe a o lib c cc cpp h hpp gyp gypi',
})) {
  for (const extension of extensions.split(' ')) BY_EXTENSION.set(extension, type as FileType);
}

/** A file bigger than this with no extension is a program, such as esbuild's. */
const BINARY_BYTES = 500_000;

function folderType(folder: string): FileType | null {
  if (/(^|\/)(tests?|__tests__|__mocks__|__fixtures__|__snapshots__|fixtures|coverage)\//.test(folder)) return 'tests';
  return /^(docs?|man|examples?)\//.test(folder) ? 'docs' : null;
}

export function fileType(folder: string, name: string, size: number): FileType {
  const byFolder = folderType(folder);
  if (byFolder) return byFolder;
  const dot = name.lastIndexOf('.');
  const type = dot > 0 ? BY_EXTENSION.get(name.slice(dot + 1)) : undefined;
  if (type === 'code') {
    if (name.endsWith('.d', dot)) return 'types';
    return name.endsWith('.test', dot) || name.endsWith('.spec', dot) || name === 'test.js' ? 'tests' : 'code';
  }
  if (type) return type;
  if (/^(readme|licen[sc]e|changelog|changes|history|notice|authors|copying)/i.test(name)) return 'docs';
  return dot === -1 && size > BINARY_BYTES ? 'native' : 'other';
}
