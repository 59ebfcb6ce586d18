import type { Manager } from '../types.js';
import { readNpmConfig } from './config.js';
import { readNpmLockfile } from './lockfile.js';

export const npm: Manager = {
  name: 'npm',
  lockfiles: ['npm-shrinkwrap.json', 'package-lock.json'],
  installMarks: ['node_modules/.package-lock.json'],
  store: '.store',
  habits: { devWins: true, redirectsPublicUrls: true },
  readConfig: readNpmConfig,
  lockedPattern:
    /(?:node_modules\/(?<name>(?:@[^/"]+\/)?[^/"]+)": \{|"name": "(?<alias>[^"]+)",)\s*"version": "(?<version>[^"]+)/g,
  readLockfile: readNpmLockfile,
  scriptPolicy: async () => (await import('./scripts.js')).readScriptPolicy,
  network: async () => (await import('./registry.js')).network,
  advice: ({ meta }) => ({
    name: 'npm',
    install: 'npm install',
    update: 'npm update',
    prune: 'npm prune',
    dedupe: { commands: ['npm dedupe'], downgrades: true, needsSharedPlace: true },
    overrides: {
      at: { file: 'package.json', keys: ['overrides'] },
      selects: 'range',
      needsReference: true,
      apply: 'npm update',
    },
    workspaceRange: null,
    // An earlier npm ignores the field without a word, so it is advised only where the version is known.
    extensions:
      Number.parseInt(meta.packageManagerVersion ?? '', 10) >= 12
        ? { file: 'package.json', keys: ['packageExtensions'] }
        : null,
    hoists: true,
  }),
};
