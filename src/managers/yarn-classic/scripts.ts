import { flagOf } from '../common/setting-values.js';
import type { ScriptPolicyReader } from '../scripts.js';
import { readSettings } from './registry.js';

export const readScriptPolicy: ScriptPolicyReader = async (context) => {
  const { npmrc, yarnrc } = readSettings(context);
  // A key that starts with `--` gives a command a flag.
  const keys = ['ignore-scripts', '--ignore-scripts', '--install.ignore-scripts', '--*.ignore-scripts'];
  const ignores = keys.some((key) => flagOf(yarnrc[key])) || flagOf(npmrc['ignore-scripts']);
  return ({ bundled, edges }) => !ignores && !bundled && !edges.some(({ version }) => version?.startsWith('link:'));
};
