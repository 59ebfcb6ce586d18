import { statSync } from 'node:fs';
import { join } from 'node:path';
import { MANAGERS } from '../managers/index.js';
import type { Project } from '../managers/types.js';
import { SETTINGS_FILE } from '../session/find-settings.js';

const POLL_MS = 700;

/** What any install touches. */
export function watchedFiles({ root, workspaces }: Project): string[] {
  const folders = ['.', ...workspaces.map(({ path }) => path)];
  return [
    ...folders.flatMap((folder) => [`${folder}/package.json`, `${folder}/node_modules`]),
    ...MANAGERS.flatMap(({ installMarks, lockfiles, rootMarks = [], store = '' }) => [
      ...installMarks,
      ...lockfiles,
      ...rootMarks,
      `node_modules/${store}`,
    ]),
    SETTINGS_FILE,
  ].map((file) => join(root, file));
}

function stateOf(file: string): string {
  try {
    const { mtimeMs, ino, size } = statSync(file);
    return `${mtimeMs} ${ino} ${size}`;
  } catch {
    return '';
  }
}

/**
 * Calls `onChange` once the files have changed and are quiet again. It polls, because a watcher does not
 * survive the deletion of node_modules, which is how many installs begin.
 */
export function watch(files: () => string[], onChange: () => void): void {
  const snapshot = (): string => files().map(stateOf).join();
  let reported = snapshot();
  let last = reported;
  setInterval(() => {
    const now = snapshot();
    if (now === last && now !== reported) {
      reported = now;
      onChange();
    }
    last = now;
  }, POLL_MS).unref();
}
