import { overridesOf } from '../common/override-rules.js';
import { findWorkspaces, workspacePatterns } from '../common/workspaces.js';
import type { Manager } from '../types.js';

export const npm: Manager = {
  name: 'npm',
  lockfiles: ['npm-shrinkwrap.json', 'package-lock.json'],
  installMarks: ['node_modules/.package-lock.json'],
  store: '.store',
  habits: { devWins: true },
  readConfig: async ({ files, manifest }) => ({
    workspaces: await findWorkspaces(files, workspacePatterns(manifest)),
    overrides: overridesOf(manifest, ['overrides']),
    catalogs: [],
    extensions: {},
  }),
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
