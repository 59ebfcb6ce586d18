// Rush runs pnpm in a folder of its own, for the projects that rush.json lists.

import { DepqueryError } from '../../base/errors.js';
import { objectOf, stringsOf } from '../../base/util.js';
import { readJsonSettings } from '../../io/settings-files.js';
import { overridesOf } from '../common/override-rules.js';
import { findWorkspaces } from '../common/workspaces.js';
import { pnpm } from '../pnpm/index.js';
import { pnpmPeers, pnpmRules } from '../pnpm/rules.js';
import type { Tree } from '../tree.js';
import type { Config, Lockfile, Manager, ProjectBase } from '../types.js';

const CONFIG = 'common/config';

async function readRushConfig({ files }: ProjectBase): Promise<Config> {
  const { projects, pnpmVersion } = readJsonSettings(files, 'rush.json') ?? {};
  if (pnpmVersion === undefined)
    throw new DepqueryError(`${files.label('rush.json')}: has no "pnpmVersion". depquery reads Rush with pnpm only.`);
  const settings = readJsonSettings(files, `${CONFIG}/rush/pnpm-config.json`) ?? {};
  const recorded = stringsOf([projects].flat().map((project) => objectOf(project).projectFolder));
  return {
    workspaces: await findWorkspaces(files, [], { negation: 'always', recorded }),
    overrides: overridesOf(null, [{ field: 'globalOverrides', rules: pnpmRules(settings.globalOverrides) }]),
    catalogs: [{ catalogs: settings.globalCatalogs }],
    extensions: objectOf(settings.globalPackageExtensions),
    hasHooks: true,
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
  return (await import('../pnpm/lockfile.js')).readPnpmLockfiles(project, lockfiles);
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
  advice: (model) => ({ ...pnpm.advice(model), name: 'Rush', install: 'rush update', prune: null, dedupe: null }),
};
