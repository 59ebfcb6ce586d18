import { overridesOf } from '../common/override-rules.js';
import { findWorkspaces, workspacePatterns } from '../common/workspaces.js';
import { isBerry } from '../common/yarn-edition.js';
import type { Manager } from '../types.js';

export const yarnClassic: Manager = {
  name: 'yarn',
  yarnEdition: 'classic',
  lockfiles: ['yarn.lock'],
  installMarks: ['node_modules/.yarn-integrity'],
  habits: { installsIdlePackages: true },
  claims: (...signs) => !isBerry(...signs),
  readConfig: async ({ files, manifest }) => ({
    workspaces: await findWorkspaces(files, workspacePatterns(manifest)),
    // A parent may stand anywhere above, and what the project itself asks for is left alone.
    overrides: overridesOf(manifest, ['resolutions']).map((rule) => ({ ...rule, direct: false, binds: 'installed' })),
    catalogs: [],
    extensions: {},
  }),
  readLockfile: async (lockfile) => (await import('./lockfile.js')).readClassicLockfile(lockfile),
  network: async () => (await import('./registry.js')).network,
  advice: () => ({
    name: 'yarn',
    install: 'yarn install',
    prune: null,
    dedupe: { command: 'npx yarn-deduplicate --strategy fewer && yarn', downgrades: true },
    overrideKeys: ['resolutions'],
    workspaceRange: null,
    extensionsFile: '.yarnrc.yml',
    hoists: true,
  }),
};
