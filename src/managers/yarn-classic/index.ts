import { isBerry, YARN_ENTRY } from '../common/yarn-edition.js';
import type { Manager } from '../types.js';
import { readClassicConfig } from './config.js';

export const yarnClassic: Manager = {
  name: 'yarn',
  yarnEdition: 'classic',
  lockfiles: ['yarn.lock'],
  installMarks: ['node_modules/.yarn-integrity'],
  habits: { installsIdlePackages: true },
  claims: (...signs) => !isBerry(...signs),
  readConfig: readClassicConfig,
  lockedPattern: YARN_ENTRY,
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
