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
