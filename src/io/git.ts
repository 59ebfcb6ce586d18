// A project's files as they are in a commit, without a checkout.
import { spawnSync } from 'node:child_process';
import { posix } from 'node:path';
import { DepqueryError } from '../base/errors.js';
import type { ProjectFiles } from './files.js';
import { checkSize, SIZE_LIMITS } from './limits.js';
import { decodeText } from './text.js';

const TREE_ENTRY = /^\d+ blob (\w+) +(\d+)\t(.+)$/s;

function git(root: string, ...args: string[]): Buffer | null {
  const { status, stdout } = spawnSync('git', args, {
    cwd: root,
    maxBuffer: SIZE_LIMITS.model,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  return status === 0 ? stdout : null;
}

/** Null if `ref` names no commit of the repository that `root` is in. */
export function gitFiles(root: string, ref: string): ProjectFiles | null {
  const tree = ref.startsWith('-') ? null : git(root, 'rev-parse', '--verify', '--quiet', `${ref}^{tree}`);
  const listing = tree && git(root, 'ls-tree', '-r', '-l', '-z', tree.toString().trim());
  if (!listing) return null;

  const blobs = new Map<string, { id: string; size: number }>();
  const folders = new Map<string, Set<string>>();
  for (const line of listing.toString().split('\0')) {
    const [, id, size, file] = TREE_ENTRY.exec(line) ?? [];
    if (file === undefined) continue;
    blobs.set(file, { id, size: Number(size) });
    if (!file.endsWith('/package.json')) continue;
    for (let at = posix.dirname(file); at !== '.'; at = posix.dirname(at)) {
      folders.set(posix.dirname(at), (folders.get(posix.dirname(at)) ?? new Set()).add(posix.basename(at)));
    }
  }

  const label = (file: string): string => `${ref}:${file}`;
  return {
    label,
    has: (file) => blobs.has(file),
    folders: (folder) => [...(folders.get(folder) ?? [])],
    read(file, kind) {
      const blob = blobs.get(file);
      if (!blob) return null;
      checkSize(blob.size, kind, label(file));
      const bytes = git(root, 'cat-file', 'blob', blob.id);
      if (!bytes) throw new DepqueryError(`${label(file)}: git cannot read it.`);
      return decodeText(bytes);
    },
  };
}
