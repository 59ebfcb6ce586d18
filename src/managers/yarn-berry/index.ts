import { objectOf } from '../../base/util.js';
import type { Manifest } from '../../model/types.js';
import { isBerry, YARN_ENTRY } from '../common/yarn-edition.js';
import type { Declared } from '../tree.js';
import type { Manager } from '../types.js';
import { readBerryConfig } from './config.js';
import { readBerryLockfile } from './lockfile.js';

/** `.pnp.js` is the name that Yarn 2 used. */
const PNP_FILES = ['.pnp.cjs', '.pnp.js', '.pnp.data.json'];

/** Yarn gives node-gyp to every package that it thinks will build with it. */
function impliedDependencies({ scripts }: Manifest): Declared[] {
  const builds = Object.values(objectOf(scripts)).some((script) =>
    /\b(node-gyp|prebuild-install)\b/.test(String(script)),
  );
  return builds ? [{ type: 'prod', name: 'node-gyp', spec: 'latest', optional: false, extension: 'maybe' }] : [];
}

export const yarnBerry: Manager = {
  name: 'yarn',
  yarnEdition: 'berry',
  lockfiles: ['yarn.lock'],
  installMarks: [...PNP_FILES, 'node_modules/.yarn-state.yml'],
  store: '.store',
  habits: { impliesPeers: true, builtInExtensions: true, unbundles: true, installsIdlePackages: true },
  claims: isBerry,
  usesPnp: (files) => PNP_FILES.some((file) => files.has(file)),
  readConfig: readBerryConfig,
  lockedPattern: YARN_ENTRY,
  impliedDependencies,
  readLockfile: readBerryLockfile,
  scriptPolicy: async () => (await import('./scripts.js')).readScriptPolicy,
  network: async () => (await import('./registry.js')).network,
  advice: () => ({
    name: 'yarn',
    install: 'yarn install',
    update: 'yarn up -R',
    prune: null,
    dedupe: { commands: ['yarn dedupe'], downgrades: false },
    overrides: { at: { file: 'package.json', keys: ['resolutions'] }, selects: 'descriptor' },
    workspaceRange: 'workspace:*',
    extensions: { file: '.yarnrc.yml', keys: ['packageExtensions'] },
    hoists: true,
  }),
};
