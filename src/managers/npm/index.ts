import type { Manager } from '../types.js';
import { readNpmConfig } from './config.js';

export const npm: Manager = {
  name: 'npm',
  lockfiles: ['npm-shrinkwrap.json', 'package-lock.json'],
  installMarks: ['node_modules/.package-lock.json'],
  store: '.store',
  habits: { devWins: true },
  readConfig: readNpmConfig,
  lockedPattern:
    /(?:node_modules\/(?<name>(?:@[^/"]+\/)?[^/"]+)": \{|"name": "(?<alias>[^"]+)",)\s*"version": "(?<version>[^"]+)/g,
  readLockfile: async (lockfile) => (await import('./lockfile.js')).readNpmLockfile(lockfile),
  network: async () => (await import('./registry.js')).network,
  advice: () => ({
    name: 'npm',
    install: 'npm install',
    prune: 'npm prune',
    dedupe: { command: 'npm dedupe', downgrades: true },
    overrideKeys: ['overrides'],
    workspaceRange: null,
    extensionsFile: 'pnpm-workspace.yaml',
    hoists: true,
  }),
};
