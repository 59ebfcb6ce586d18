import { objectOf, own } from '../../base/util.js';
import { flagOf, isAtLeast } from '../common/setting-values.js';
import type { ScriptPolicyReader } from '../scripts.js';
import { lockfileVersion } from './registry.js';
import { readYarnSettings } from './registry-files.js';

/** Yarn 4.14 turned scripts off with this lockfile. It keeps them on for a project whose lockfile is older. */
const WARY_LOCKFILE = 9;

export const readScriptPolicy: ScriptPolicyReader = async (context) => {
  const { project } = context;
  const written = lockfileVersion(project);
  const isWary = written === undefined ? isAtLeast(project.version, '4.14.0') : written >= WARY_LOCKFILE;
  const enabled = flagOf((await readYarnSettings(context)).enableScripts) ?? !isWary;
  const built = (key: string): boolean | undefined =>
    flagOf(objectOf(own(objectOf(project.manifest?.dependenciesMeta), key)).built);

  return ({ name, version, kind, bundled, edges }) => {
    if (kind !== 'installed') return true;
    if (bundled || edges.some((edge) => /^(link|portal):/.test(edge.version ?? ''))) return false;
    return built(`${name}@${version}`) ?? built(String(name)) ?? enabled;
  };
};
