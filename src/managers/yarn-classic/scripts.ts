import { flagOf } from '../common/setting-values.js';
import type { ScriptPolicyReader } from '../scripts.js';
import { readSettings } from './registry.js';

export const readScriptPolicy: ScriptPolicyReader = async (context) => {
  // Yarn does not take this setting from an .npmrc.
  const { yarnrc } = readSettings(context);
  // A key that starts with `--` gives a command a flag.
  const keys = ['ignore-scripts', '--ignore-scripts', '--install.ignore-scripts', '--*.ignore-scripts'];
  const ignores = keys.some((key) => flagOf(yarnrc[key]));
  return ({ bundled, edges }) => !ignores && !bundled && !edges.some(({ version }) => version?.startsWith('link:'));
};
