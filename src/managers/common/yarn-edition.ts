import type { ProjectFiles } from '../../io/files.js';

/** Whether it is Yarn 2 or later. A lockfile's text is the surest sign. */
export function isBerry(files: ProjectFiles, declaredVersion: string | null, lockfileText?: string): boolean {
  if (lockfileText !== undefined) return /^"?__metadata"?:/m.test(lockfileText);
  return files.has('.yarnrc.yml') || Number.parseInt(declaredVersion ?? '1', 10) >= 2;
}
