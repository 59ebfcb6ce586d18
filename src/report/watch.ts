import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { Project } from '../collect/project/load.js';
import { LOCKFILES } from '../collect/project/manager.js';
import { SETTINGS_FILE } from '../settings/read.js';

const POLL_MS = 700;
const INSTALL_STATE = [
  '.package-lock.json',
  '.modules.yaml',
  '.yarn-integrity',
  '.yarn-state.yml',
  '.pnpm',
  '.bun',
  '.store',
];

/** What any install touches. */
export function watchedFiles({ root, workspaces }: Project): string[] {
  const folders = ['.', ...workspaces.map(({ path }) => path)];
  return [
    ...folders.flatMap((folder) => [`${folder}/package.json`, `${folder}/node_modules`]),
    ...INSTALL_STATE.map((name) => `node_modules/${name}`),
    ...LOCKFILES.map(([file]) => file),
    ...['.pnp.cjs', '.pnp.data.json', 'pnpm-workspace.yaml', SETTINGS_FILE],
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
