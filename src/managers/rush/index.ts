// Rush runs pnpm in a folder of its own, for the projects that rush.json lists.

import { DepqueryError } from '../../base/errors.js';
import { objectOf, stringsOf } from '../../base/util.js';
import { readJsonSettings } from '../../io/settings-files.js';
import { overridesOf } from '../common/override-rules.js';
import { findWorkspaces } from '../common/workspaces.js';
import { pnpm } from '../pnpm/index.js';
import { readPnpmLockfiles } from '../pnpm/lockfile.js';
import { pnpmPeers, pnpmRules } from '../pnpm/rules.js';
import type { Tree } from '../tree.js';
import type { Config, Lockfile, Manager, ProjectBase } from '../types.js';

const CONFIG = 'common/config';
const SETTINGS = `${CONFIG}/rush/pnpm-config.json`;

async function readRushConfig({ files }: ProjectBase): Promise<Config> {
  const { projects, pnpmVersion } = readJsonSettings(files, 'rush.json') ?? {};
  if (pnpmVersion === undefined)
    throw new DepqueryError(`${files.label('rush.json')}: has no "pnpmVersion". depquery reads Rush with pnpm only.`);
  const settings = readJsonSettings(files, SETTINGS) ?? {};
  const recorded = stringsOf([projects].flat().map((project) => objectOf(project).projectFolder));
  return {
    workspaces: await findWorkspaces(files, [], { negation: 'always', recorded }),
    overrides: overridesOf(null, [
      {
        field: 'globalOverrides',
        at: { file: SETTINGS, keys: ['globalOverrides'] },
        rules: pnpmRules(settings.globalOverrides),
      },
    ]),
    catalogs: Object.entries(objectOf(settings.globalCatalogs)).map(([name, entries]) => ({
      name,
      entries: objectOf(entries),
      at: { file: SETTINGS, keys: ['globalCatalogs', name] },
    })),
    extensions: objectOf(settings.globalPackageExtensions),
    hasHooks: true,
    resolving: { reuses: 'any', installsPeers: settings.autoInstallPeers === true, prefersPeers: true },
    peers: pnpmPeers(settings.globalPeerDependencyRules, Number.parseInt(String(pnpmVersion), 10)),
  };
}

/** Each subspace has a lockfile of its own. */
async function readRushLockfiles({ project }: Lockfile): Promise<Tree> {
  const { files } = project;
  const subspaces = files
    .folders(`${CONFIG}/subspaces`)
    .sort()
    .map((name) => [`subspaces/${name}`, `common/temp/${name}`]);
  const lockfiles = [['rush', 'common/temp'], ...subspaces].flatMap(([folder, base]) => {
    const file = `${CONFIG}/${folder}/pnpm-lock.yaml`;
    const text = files.read(file, 'lockfile');
    return text === null ? [] : [{ file, base, text }];
  });
  return readPnpmLockfiles(project, lockfiles);
}

export const rush: Manager = {
  ...pnpm,
  driver: 'rush',
  lockfiles: [`${CONFIG}/rush/pnpm-lock.yaml`, `${CONFIG}/subspaces/default/pnpm-lock.yaml`],
  installMarks: ['common/temp/node_modules', 'common/temp/default/node_modules'],
  rootMarks: ['rush.json'],
  installedVersion: (files) =>
    /^\d+\.\d+\.\d+/.exec(String(readJsonSettings(files, 'rush.json')?.pnpmVersion))?.[0] ?? null,
  readConfig: readRushConfig,
  readLockfile: readRushLockfiles,
  scriptPolicy: async () => (await import('./scripts.js')).readScriptPolicy,
  network: async () => (await import('./registry.js')).network,
  advice: (model) => ({
    ...pnpm.advice(model),
    name: 'Rush',
    install: 'rush update',
    repair: 'rush update --purge',
    update: undefined,
    prune: null,
    dedupe: null,
    overrides: { at: { file: SETTINGS, keys: ['globalOverrides'] }, selects: 'range' },
    extensions: { file: SETTINGS, keys: ['globalPackageExtensions'] },
  }),
};
