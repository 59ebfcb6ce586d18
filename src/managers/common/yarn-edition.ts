import type { ProjectFiles } from '../../io/files.js';

/** Whether it is Yarn 2 or later. A lockfile's text is the surest sign. */
export function isBerry(files: ProjectFiles, declaredVersion: string | null, lockfileText?: string): boolean {
  if (lockfileText !== undefined) return /^"?__metadata"?:/m.test(lockfileText);
  return declaredVersion === null ? files.has('.yarnrc.yml') : Number.parseInt(declaredVersion, 10) >= 2;
}

/** The head of an entry and its version, in the lockfile of either edition. */
export const YARN_ENTRY =
  /^"?(?<name>@?[^@\s"]+)@(?:npm:(?<alias>@?[^@\s",]+)@)?.*\r?\n {2}version:? "?(?<version>[^"\s]+)/gm;
