// A project with a git history, whose install and lockfile always agree.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { tree, writeFiles } from './index.js';

/** Replaces what is installed. `root` and `packages` are as for `tree`, and `workspaces` are manifests by path. */
export function setTree(cwd, root, packages, workspaces = {}) {
  rmSync(join(cwd, 'node_modules'), { recursive: true, force: true });
  const paths = Object.keys(workspaces);
  const files = tree(paths.length > 0 ? { ...root, workspaces: paths } : root, packages);
  const entries = Object.entries(files).filter(([path]) => path !== '.');
  const locked = entries.map(([path, { scripts, license = 'MIT', ...manifest }]) => [
    path,
    { ...manifest, license, hasInstallScript: Boolean(scripts) },
  ]);
  for (const [, manifest] of entries) manifest.license ??= 'MIT';
  for (const [path, manifest] of Object.entries(workspaces)) {
    files[path] = manifest;
    locked.push([path, manifest], [`node_modules/${manifest.name}`, { link: true, resolved: path }]);
  }
  return writeFiles(cwd, {
    ...files,
    'package-lock.json': { lockfileVersion: 3, packages: Object.fromEntries(locked) },
    '.gitignore': 'node_modules',
  });
}

export function git(cwd, ...args) {
  const settings = [
    'user.name=test',
    'user.email=test@example.test',
    'commit.gpgsign=false',
    'protocol.file.allow=always',
  ];
  const flags = settings.flatMap((setting) => ['-c', setting]);
  return execFileSync('git', [...flags, ...args], { cwd, stdio: 'pipe', encoding: 'utf8' });
}

export function commit(cwd) {
  git(cwd, 'init');
  git(cwd, 'add', '--all');
  git(cwd, 'commit', '--message', 'test');
  return cwd;
}
