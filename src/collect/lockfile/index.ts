// Picks the project's lockfile and its reader.
import { DepqueryError } from '../../../prepare/errors.js';
import { checkConflictMarks } from '../../model/json.js';
import type { PackageManager } from '../../model/types.js';
import type { Project } from '../project/load.js';
import { declaredManager, LOCKFILES } from '../project/manager.js';
import type { Tree } from '../types.js';
import { readBunLockfile } from './bun.js';
import { readNpmLockfile } from './npm.js';
import { readPnpmLockfile } from './pnpm.js';
import type { Lockfile } from './tree.js';
import { readBerryLockfile } from './yarn-berry.js';
import { readClassicLockfile } from './yarn-classic.js';

export interface LockedProject {
  /** With the package manager that the lockfile belongs to. */
  project: Project;
  tree: Tree;
  file: string;
  notices: string[];
}

const READERS: Record<string, (lockfile: Lockfile) => Tree> = {
  npm: readNpmLockfile,
  pnpm: readPnpmLockfile,
  bun: readBunLockfile,
  classic: readClassicLockfile,
  berry: readBerryLockfile,
};

function chooseLockfile(
  { files, manifest }: Project,
  wanted: PackageManager | null,
): { file: string; manager: PackageManager; notices: string[] } {
  const present = LOCKFILES.filter(([file]) => files.has(file));
  const choices = present.filter(([, manager], at) => present.findIndex(([, other]) => other === manager) === at);
  if (choices.length === 0) {
    throw new DepqueryError(
      `No lockfile beside ${files.label('package.json')}. Run your package manager's install to make one.`,
    );
  }
  const chosen =
    choices.length === 1
      ? choices[0]
      : choices.find(([, manager]) => manager === (wanted ?? declaredManager(manifest)));
  const names = choices.map(([file]) => files.label(file)).join(' and ');
  if (!chosen) {
    throw new DepqueryError(
      `${names} compete. Delete the one you do not use, or set "packageManager" in package.json.`,
    );
  }
  const notices =
    choices.length > 1
      ? [`Of ${names}, this is read from ${chosen[0]}, as "packageManager" says. Delete the other.`]
      : [];
  return { file: chosen[0], manager: chosen[1], notices };
}

/** `wanted` settles which lockfile to read where there are several. */
export function readLockfile(unlocked: Project, wanted: PackageManager | null = null): LockedProject {
  const { file, manager, notices } = chooseLockfile(unlocked, wanted);
  const label = unlocked.files.label(file);
  if (file === 'bun.lockb') {
    throw new DepqueryError(`${label}: is binary. Convert it with "bun install --save-text-lockfile --lockfile-only".`);
  }
  const text = unlocked.files.read(file, 'lockfile') ?? '';
  checkConflictMarks(text, label, `Resolve the conflict, or run "${manager} install", which can merge it.`);
  const yarnEdition = manager !== 'yarn' ? null : /^"?__metadata"?:/m.test(text) ? 'berry' : 'classic';
  const project: Project = { ...unlocked, manager: { packageManager: manager, yarnEdition } };
  return { project, tree: READERS[yarnEdition ?? manager]({ project, text, label }), file, notices };
}
