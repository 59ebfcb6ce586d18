import { acceptsPrerelease, parseVersion } from '../../base/versions.js';
import type { Manager } from '../types.js';
import { readBunConfig } from './config.js';
import { readBunLockfile } from './lockfile.js';

export const bun: Manager = {
  name: 'bun',
  lockfiles: ['bun.lock', 'bun.lockb'],
  installMarks: ['node_modules/.bun'],
  store: '.bun',
  habits: { impliesPeers: true, keepsRemoved: true },
  readConfig: readBunConfig,
  lockedPattern: /: \["(?<name>@?[^@"]+)@(?<version>[^"]+)/g,
  readLockfile: readBunLockfile,
  scriptPolicy: async () => (await import('./scripts.js')).readScriptPolicy,
  network: async () => (await import('./registry.js')).network,
  advice({ meta, overrides }) {
    // Bun 1.4 brought these two commands, and overrides that select a range.
    const isRecent = acceptsPrerelease('>=1.4.0', parseVersion(meta.packageManagerVersion ?? '1.4.0')?.version ?? null);
    // Bun reads `resolutions` only while there is no `overrides`.
    const field = overrides.some((item) => item.honoured && item.field === 'resolutions') ? 'resolutions' : 'overrides';
    return {
      name: 'bun',
      install: 'bun install',
      prune: isRecent ? 'bun prune' : null,
      dedupe: isRecent ? { commands: ['bun dedupe'], downgrades: true } : null,
      overrides: { at: { file: 'package.json', keys: [field] }, selects: isRecent ? 'range' : 'name' },
      workspaceRange: 'workspace:*',
      extensions: null,
      hoists: true,
    };
  },
};
