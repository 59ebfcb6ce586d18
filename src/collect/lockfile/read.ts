// Picks the project's lockfile, and has its manager read it.

import { DepqueryError } from '../../base/errors.js';
import { unique } from '../../base/util.js';
import { checkConflictMarks } from '../../io/json.js';
import { declaredManager } from '../../managers/detect.js';
import { MANAGERS } from '../../managers/index.js';
import type { Tree } from '../../managers/tree.js';
import type { Manager, Project } from '../../managers/types.js';
import { loadProject } from '../project/load.js';

export interface LockedProject {
  /** By the rules of the manager that the lockfile belongs to. */
  project: Project;
  tree: Tree;
  file: string;
  notices: string[];
}

const trees = new WeakMap<Project, Tree>();

/** The tree that `readLockfile` gave with this project, for a topic that is collected from it later. */
export function lockedTreeOf(project: Project): Tree | undefined {
  return trees.get(project);
}

function chooseLockfile({ files, manifest }: Project, wanted?: Manager): { file: string; notices: string[] } {
  const fileOf = ({ lockfiles }: Manager): string[] => lockfiles.filter((file) => files.has(file)).slice(0, 1);
  const choices = unique(MANAGERS.flatMap(fileOf));
  if (choices.length === 0) {
    throw new DepqueryError(
      `No lockfile beside ${files.label('package.json')}. Run your package manager's install to make one.`,
    );
  }
  if (choices.length === 1) return { file: choices[0], notices: [] };
  const preferred = wanted ?? MANAGERS.find(({ name }) => name === declaredManager(manifest)?.name);
  const [file] = preferred ? fileOf(preferred) : [];
  const names = choices.map(files.label).join(' and ');
  if (file === undefined) {
    throw new DepqueryError(
      `${names} compete. Delete the one you do not use, or set "packageManager" in package.json.`,
    );
  }
  return { file, notices: [`Of ${names}, this is read from ${file}, as "packageManager" says. Delete the other.`] };
}

/** `wanted` settles which lockfile to read where there are several. */
export async function readLockfile(unlocked: Project, wanted?: Manager): Promise<LockedProject> {
  const { root, files } = unlocked;
  const { file, notices } = chooseLockfile(unlocked, wanted);
  const label = files.label(file);
  const text = files.read(file, 'lockfile') ?? '';
  const manager = MANAGERS.find(
    ({ lockfiles, claims }) => lockfiles.includes(file) && (claims?.(files, null, text) ?? true),
  ) as Manager;
  checkConflictMarks(text, label, `Resolve the conflict, or run "${manager.name} install", which can merge it.`);
  const project = manager === unlocked.manager ? unlocked : await loadProject(root, files, manager);
  const tree = await manager.readLockfile({ project, text, label });
  trees.set(project, tree);
  return { project, tree, file, notices };
}
