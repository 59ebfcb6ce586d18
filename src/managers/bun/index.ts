import type { Manager } from '../types.js';
import { readBunConfig } from './config.js';

export const bun: Manager = {
  name: 'bun',
  lockfiles: ['bun.lock', 'bun.lockb'],
  installMarks: ['node_modules/.bun'],
  store: '.bun',
  habits: { impliesPeers: true, keepsRemoved: true },
  readConfig: readBunConfig,
  lockedPattern: /: \["(?<name>@?[^@"]+)@(?<version>[^"]+)/g,
  readLockfile: async (lockfile) => (await import('./lockfile.js')).readBunLockfile(lockfile),
  network: async () => (await import('./registry.js')).network,
  advice: () => ({
    name: 'bun',
    install: 'bun install',
    prune: 'bun prune',
    dedupe: { command: 'bun dedupe', downgrades: true },
    overrideKeys: ['overrides'],
    workspaceRange: 'workspace:^',
    extensionsFile: 'pnpm-workspace.yaml',
    hoists: true,
  }),
};
