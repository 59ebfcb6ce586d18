import { stringsOf } from '../../base/util.js';
import { flagOf, isAtLeast } from '../common/setting-values.js';
import type { ScriptPolicyReader } from '../scripts.js';
import { readSettings } from './registry.js';
import { TRUSTED_BY_DEFAULT } from './trusted.js';

export const readScriptPolicy: ScriptPolicyReader = async (context, workspaces) => {
  const { manifest, version } = context.project;
  const { npmrc, global, local } = await readSettings(context);
  if (flagOf(local.ignoreScripts ?? global.ignoreScripts ?? npmrc['ignore-scripts'])) return () => false;
  const lists = [manifest, ...workspaces.map((workspace) => workspace.manifest)]
    .map((own) => own?.trustedDependencies)
    .filter(Array.isArray);
  const trusted = new Set(lists.length > 0 ? lists.flatMap(stringsOf) : TRUSTED_BY_DEFAULT);
  // Before 1.3.5, anything could get onto the built-in list by its name.
  const takesAnyOrigin = lists.length > 0 || !isAtLeast(version, '1.3.5');

  return ({ name, kind, bundled, origin, edges }) => {
    if (kind !== 'installed') return true;
    if (bundled) return false;
    if (origin.type === 'registry') return trusted.has(String(name));
    // Such a package may call itself anything, so it is known by the key that it was asked for under.
    return takesAnyOrigin && edges.some((edge) => trusted.has(edge.name));
  };
};
