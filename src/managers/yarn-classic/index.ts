import { isBerry, YARN_ENTRY } from '../common/yarn-edition.js';
import type { Manager } from '../types.js';
import { readClassicConfig } from './config.js';
import { readClassicLockfile } from './lockfile.js';

export const yarnClassic: Manager = {
  name: 'yarn',
  yarnEdition: 'classic',
  lockfiles: ['yarn.lock'],
  installMarks: ['node_modules/.yarn-integrity'],
  habits: { installsIdlePackages: true },
  claims: (...signs) => !isBerry(...signs),
  readConfig: readClassicConfig,
  lockedPattern: YARN_ENTRY,
  readLockfile: readClassicLockfile,
  scriptPolicy: async () => (await import('./scripts.js')).readScriptPolicy,
  network: async () => (await import('./registry.js')).network,
  advice: () => ({
    name: 'yarn',
    install: 'yarn install',
    repair: 'yarn install --check-files',
    relock: 'yarn install --force',
    prune: null,
    dedupe: { commands: ['npx yarn-deduplicate --strategy fewer', 'yarn install'], downgrades: true },
    overrides: { at: { file: 'package.json', keys: ['resolutions'] }, selects: 'parent' },
    workspaceRange: null,
    extensions: null,
    hoists: true,
  }),
};
