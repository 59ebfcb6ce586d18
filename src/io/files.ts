import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { InputKind } from './limits.js';
import { readText } from './text.js';

/** A project's own files, on disk or in a git commit. Paths are relative to its root, with `/`. */
export interface ProjectFiles {
  /** How to name a file in a message. */
  label(file: string): string;
  has(file: string): boolean;
  read(file: string, kind: InputKind): string | null;
  folders(folder: string): string[];
  /** When it was last written, in milliseconds; 0 if it is not there. A commit does not tell. */
  modified?(file: string): number;
  /** Says that the same files will be read in each of these folders, so that git can get them together. */
  expect?(folders: string[]): void;
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export function diskFiles(root: string): ProjectFiles {
  const label = (file: string): string => {
    const near = relative(process.cwd(), join(root, file));
    return near.startsWith(join('..', '..', '..')) ? join(root, file) : near;
  };
  return {
    label,
    has: (file) => existsSync(join(root, file)),
    read: (file, kind) => readText(join(root, file), kind, label(file)),
    modified: (file) => (existsSync(join(root, file)) ? statSync(join(root, file)).mtimeMs : 0),
    folders(folder) {
      try {
        return readdirSync(join(root, folder), { withFileTypes: true })
          .filter((item) => item.isDirectory() || (item.isSymbolicLink() && isFolder(join(root, folder, item.name))))
          .map((item) => item.name);
      } catch {
        return [];
      }
    },
  };
}
