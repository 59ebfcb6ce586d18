import { overridesOf } from '../common/override-rules.js';
import { catalogsInManifest } from '../common/spec.js';
import { findWorkspaces, workspacePatterns } from '../common/workspaces.js';
import type { Manager } from '../types.js';

export const bun: Manager = {
  name: 'bun',
  lockfiles: ['bun.lock', 'bun.lockb'],
  installMarks: ['node_modules/.bun'],
  store: '.bun',
  habits: { impliesPeers: true },
  readConfig: async ({ files, manifest }) => ({
    workspaces: await findWorkspaces(files, workspacePatterns(manifest)),
    // Bun applies an override with a parent in some versions only.
    overrides: overridesOf(manifest, ['overrides', 'resolutions']).map((rule) =>
      rule.parents.length > 0 ? { ...rule, binds: 'nobody' } : rule,
    ),
    catalogs: catalogsInManifest(manifest),
    extensions: {},
  }),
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
