import { stringsOf } from '../../base/util.js';
import { readJsonSettings } from '../../io/settings-files.js';
import { isAtLeast } from '../common/setting-values.js';
import { keysSetTo, policyOfLists } from '../pnpm/scripts.js';
import type { ScriptPolicyReader } from '../scripts.js';

/** Rush hands pnpm the lists in its own settings. */
export const readScriptPolicy: ScriptPolicyReader = async ({ project }) => {
  const version = project.version ?? '12.99.0';
  const settings = readJsonSettings(project.files, 'common/config/rush/pnpm-config.json') ?? {};
  const {
    globalOnlyBuiltDependencies: listed,
    globalNeverBuiltDependencies: never,
    globalAllowBuilds: builds,
  } = settings;
  const allowsRest = !listed && !builds && !isAtLeast(version, never ? '11.0.0' : '10.0.0');
  const only = allowsRest ? null : [...stringsOf(listed), ...keysSetTo(builds, true)];
  return policyOfLists({ only, never: [...stringsOf(never), ...keysSetTo(builds, false)] }, version);
};
