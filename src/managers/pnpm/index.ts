import type { Manager } from '../types.js';
import { pnpmAdvice } from './advice.js';
import { readPnpmConfig, WORKSPACE_FILE } from './config.js';
import { installedVersion, movedStore } from './install-state.js';
import { readPnpmLockfile } from './lockfile.js';
import { OTHER_MANIFESTS, readPnpmManifest } from './manifest.js';

export const pnpm: Manager = {
  name: 'pnpm',
  lockfiles: ['pnpm-lock.yaml'],
  installMarks: ['node_modules/.modules.yaml', 'node_modules/.pnpm'],
  rootMarks: [WORKSPACE_FILE, ...OTHER_MANIFESTS],
  store: '.pnpm',
  habits: { impliesPeers: true, builtInExtensions: true, keepsRemoved: true },
  otherManifests: OTHER_MANIFESTS,
  readManifest: readPnpmManifest,
  lockedPattern: /^(?: {2}|\t\t)['"/]*(?<name>@?[^@\s'"]+)@(?:[\w-]+:)?(?<version>\d[^('":\s]*)/gm,
  installedVersion,
  movedStore,
  readConfig: readPnpmConfig,
  readLockfile: readPnpmLockfile,
  scriptPolicy: async () => (await import('./scripts.js')).readScriptPolicy,
  network: async () => (await import('./registry.js')).network,
  advice: pnpmAdvice,
};
