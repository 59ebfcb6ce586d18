// Which package manager a project uses, and in which version.

import { objectOf } from '../base/util.js';
import { splitSpec } from '../base/versions.js';
import type { ProjectFiles } from '../io/files.js';
import type { Manifest } from '../model/types.js';
import { MANAGERS } from './index.js';
import type { Manager } from './types.js';
import { unknownManager } from './unknown.js';

interface Named {
  name: string;
  version: string | null;
}

/** What `packageManager` or `devEngines.packageManager` in package.json says. */
export function declaredManager(manifest: Manifest | null): Named | null {
  const engine = objectOf([objectOf(manifest?.devEngines).packageManager].flat()[0]);
  const field = manifest?.packageManager;
  const { name, range } = typeof field === 'string' ? splitSpec(field) : { name: engine.name, range: engine.version };
  if (!MANAGERS.some((manager) => manager.name === name)) return null;
  // Of a range, the lowest version counts: advice has to work for all of them.
  return { name: name as string, version: /^[\^~>= v]*(\d+(\.\d+){0,2})/.exec(String(range))?.[1] ?? null };
}

function declaredVersion(manager: Manager, manifest: Manifest | null): string | null {
  const declared = declaredManager(manifest);
  return declared?.name === manager.name ? declared.version : null;
}

export function versionOfManager(manager: Manager, files: ProjectFiles, manifest: Manifest | null): string | null {
  return manager.installedVersion?.(files) ?? declaredVersion(manager, manifest);
}

export function hasLockfile({ lockfiles }: Manager, files: ProjectFiles): boolean {
  return lockfiles.some((file) => files.has(file));
}

/** What made the install beats what the project says, since the install is what we read. */
export function detectManager(files: ProjectFiles, manifest: Manifest | null): Manager {
  const installedBy = MANAGERS.filter(({ installMarks }) => installMarks.some((file) => files.has(file)));
  const possible = MANAGERS.filter((manager) => manager.claims?.(files, declaredVersion(manager, manifest)) ?? true);
  return (
    installedBy.find((manager) => hasLockfile(manager, files)) ??
    installedBy.at(0) ??
    possible.find(({ name }) => name === declaredManager(manifest)?.name) ??
    possible.find((manager) => hasLockfile(manager, files)) ??
    MANAGERS.find(({ rootMarks }) => rootMarks?.some((file) => files.has(file))) ??
    unknownManager
  );
}
