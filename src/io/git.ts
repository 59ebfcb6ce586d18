// A project's files as they are in a commit, without a checkout.
import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { DepqueryError } from '../base/errors.js';
import { memoize, unique } from '../base/util.js';
import type { ProjectFiles } from './files.js';
import { listTree, type Repository, readBlobs, type TreeEntry, treeOf } from './git-objects.js';
import { checkSize } from './limits.js';
import { findProgram } from './programs.js';
import { decodeText } from './text.js';

type Label = ProjectFiles['label'];

const { basename, dirname } = posix;

function tidy(path: string): string {
  return posix.normalize(path).replace(/(?<=.)\/$/, '');
}

/** The names of the folders in each folder. */
function foldersOf(entries: TreeEntry[]): Map<string, Set<string>> {
  const folders = new Map<string, Set<string>>();
  for (const { type, path } of entries) {
    for (let at = type === 'commit' ? path : dirname(path); at !== '.'; at = dirname(at)) {
      const names = folders.get(dirname(at)) ?? new Set();
      if (names.has(basename(at))) break;
      folders.set(dirname(at), names.add(basename(at)));
    }
  }
  return folders;
}

/** The files of one repository, where a submodule is an empty folder. */
function ownFiles(repository: Repository, entries: TreeEntry[], label: Label): ProjectFiles {
  const ids = new Map(entries.flatMap(({ type, path, id }) => (type === 'blob' ? [[path, id]] : [])));
  const folders = foldersOf(entries);
  const loaded = new Map<string, Buffer>();
  const expected = new Set<string>();

  /** Each file would cost a process, or a fetch in a blobless clone. So a workspace's comes with those of the others. */
  function load(file: string, failure: string): void {
    const namesakes = expected.has(dirname(file)) ? [...expected].map((at) => posix.join(at, basename(file))) : [];
    const absent = unique([file, ...namesakes].flatMap((path) => ids.get(path) ?? [])).filter((id) => !loaded.has(id));
    for (const [id, bytes] of readBlobs(repository, absent, failure)) loaded.set(id, bytes);
  }

  return {
    label,
    has: (file) => ids.has(file),
    expect(paths) {
      for (const path of paths) if (path !== '.') expected.add(path);
    },
    folders: (folder) => [...(folders.get(folder) ?? [])],
    read(file, kind) {
      const id = ids.get(file);
      if (id === undefined) return null;
      const failure = `${label(file)}: git cannot read it`;
      if (!loaded.has(id)) load(file, failure);
      const bytes = loaded.get(id);
      if (!bytes) throw new DepqueryError(`${failure}: the repository lacks the object ${id}.`);
      checkSize(bytes.length, kind, label(file));
      return decodeText(bytes);
    },
  };
}

function submoduleFiles(parent: Repository, { path, id }: TreeEntry, label: Label): ProjectFiles {
  // A git hook sets GIT_DIR to the outer repository.
  const repository = { ...parent, folder: join(parent.folder, path), flags: ['--git-dir=.git', '--work-tree=.'] };
  const inner: Label = (file) => label(posix.join(path, file));
  // One that is not checked out is empty in the working tree too.
  if (!existsSync(join(repository.folder, '.git'))) return ownFiles(repository, [], inner);
  const failure = `${label(path)}: git cannot read this submodule at ${id}, which may need a "git fetch" there`;
  return treeFiles(repository, listTree(repository, id, failure), inner);
}

/** With its submodules, each of which is opened when a path first leads into it. */
function treeFiles(repository: Repository, entries: TreeEntry[], label: Label): ProjectFiles {
  const own = ownFiles(repository, entries, label);
  const submodules = entries.filter(({ type }) => type === 'commit');
  const opened = memoize((entry: TreeEntry) => submoduleFiles(repository, entry, label));
  function at<Result>(written: string, ask: (files: ProjectFiles, path: string) => Result): Result {
    const path = tidy(written);
    const entry = submodules.find((submodule) => `${path}/`.startsWith(`${submodule.path}/`));
    return entry ? ask(opened(entry), path.slice(entry.path.length + 1) || '.') : ask(own, path);
  }
  return {
    label,
    has: (file) => at(file, (files, path) => files.has(path)),
    expect(folders) {
      for (const folder of folders) at(folder, (files, path) => files.expect?.([path]));
    },
    folders: (folder) => at(folder, (files, path) => files.folders(path)),
    read: (file, kind) => at(file, (files, path) => files.read(path, kind)),
  };
}

/** Null if `ref` names no commit of the repository that `root` is in. */
export function gitFiles(root: string, ref: string): ProjectFiles | null {
  const failure = `"${ref}" is not a saved model or a project's folder, and git cannot look it up`;
  const program = findProgram('git', root);
  if (program === null) throw new DepqueryError(`${failure}: git is not on PATH.`);
  const repository = { program, folder: root, flags: [] };
  const tree = treeOf(repository, ref, failure);
  if (tree === null) return null;
  return treeFiles(repository, listTree(repository, tree, `git cannot list "${ref}"`), (file) => `${ref}:${file}`);
}
