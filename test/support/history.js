// A project with a git history, whose install and lockfile always agree.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { tree, writeFiles } from './index.js';

/** Replaces what is installed. `root` and `packages` are as for `tree`. */
export function setTree(cwd, root, packages) {
  rmSync(join(cwd, 'node_modules'), { recursive: true, force: true });
  const files = tree(root, packages);
  const entries = Object.entries(files).filter(([path]) => path !== '.');
  const locked = entries.map(([path, { scripts, license = 'MIT', ...manifest }]) => [
    path,
    { ...manifest, license, hasInstallScript: Boolean(scripts) },
  ]);
  for (const [, manifest] of entries) manifest.license ??= 'MIT';
  return writeFiles(cwd, {
    ...files,
    'package-lock.json': { lockfileVersion: 3, packages: Object.fromEntries(locked) },
    '.gitignore': 'node_modules',
  });
}

export function commit(cwd) {
  const git = (...args) =>
    execFileSync(
      'git',
      ['-c', 'user.name=test', '-c', 'user.email=test@example.test', '-c', 'commit.gpgsign=false', ...args],
      { cwd, stdio: 'pipe' },
    );
  git('init');
  git('add', '--all');
  git('commit', '--message', 'test');
  return cwd;
}
