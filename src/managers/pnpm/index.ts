import type { Manager } from '../types.js';
import { readPnpmConfig } from './config.js';
import { installedVersion, movedStore } from './install-state.js';

export const pnpm: Manager = {
  name: 'pnpm',
  lockfiles: ['pnpm-lock.yaml'],
  installMarks: ['node_modules/.modules.yaml', 'node_modules/.pnpm'],
  rootMarks: ['pnpm-workspace.yaml'],
  store: '.pnpm',
  habits: { impliesPeers: true, builtInExtensions: true },
  installedVersion,
  movedStore,
  readConfig: readPnpmConfig,
  readLockfile: async (lockfile) => (await import('./lockfile.js')).readPnpmLockfile(lockfile),
  network: async () => (await import('./registry.js')).network,
  advice: () => ({
    name: 'pnpm',
    install: 'pnpm install',
    prune: 'pnpm prune',
    dedupe: { command: 'pnpm dedupe', downgrades: false },
    overrideKeys: ['pnpm', 'overrides'],
    workspaceRange: 'workspace:^',
    extensionsFile: 'pnpm-workspace.yaml',
    hoists: false,
  }),
};
