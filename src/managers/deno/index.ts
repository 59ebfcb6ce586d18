import type { Manager } from '../types.js';
import { DENO_FILES, readDenoConfig, readDenoManifest } from './config.js';
import { readDenoLockfile } from './lockfile.js';

export const deno: Manager = {
  name: 'deno',
  lockfiles: ['deno.lock'],
  installMarks: ['node_modules/.deno'],
  rootMarks: DENO_FILES,
  store: '.deno',
  habits: { keepsRemoved: true },
  otherManifests: DENO_FILES,
  readManifest: readDenoManifest,
  readConfig: readDenoConfig,
  readLockfile: readDenoLockfile,
  lockedPattern: /^ {4}"(?<name>@?[^@":]+)@(?<version>\d[^"_]*)/gm,
  scriptPolicy: async () => (await import('./scripts.js')).readScriptPolicy,
  network: async () => (await import('./registry.js')).network,
  advice: () => ({
    name: 'deno',
    install: 'deno install',
    repair: null,
    prune: null,
    dedupe: null,
    overrides: { at: { file: 'package.json', keys: ['overrides'] }, selects: 'range', blockedBy: 'deno.lock' },
    workspaceRange: 'workspace:*',
    extensions: null,
    hoists: false,
  }),
};
