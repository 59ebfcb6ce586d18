import { objectOf } from '../../base/util.js';
import type { Fields } from '../../io/settings-files.js';
import { namesAddress, namesVersion } from '../common/script-keys.js';
import { flagOf, isAtLeast, listOf } from '../common/setting-values.js';
import type { Candidate, ScriptPolicy, ScriptPolicyReader } from '../scripts.js';
import { agreeing } from '../scripts.js';
import { readLayers } from './registry.js';

/** npm believes only the version in a URL. Without one, a denial holds for every version and an approval for none. */
function matches(key: string, candidate: Candidate, isDenial: boolean, hasUrl: boolean): boolean {
  if (candidate.origin.type !== 'registry') return /[:/]/.test(key) && namesAddress(key, candidate);
  const name = key.replace(/(?<=.)@\*$/, '');
  if (hasUrl || name === candidate.name) return namesVersion(name, candidate);
  return isDenial && name.startsWith(`${candidate.name}@`) && /@\d/.test(name);
}

/** `allowScripts` in package.json replaces `allow-scripts` in an .npmrc. */
function entriesOf(inManifest: unknown, settings: Fields): [string, unknown][] {
  const entries = Object.entries(objectOf(inManifest));
  if (entries.length > 0) return entries;
  return listOf(settings['allow-scripts']).flatMap((list) =>
    list.split(',').map((key): [string, true] => [key.trim(), true]),
  );
}

export const readScriptPolicy: ScriptPolicyReader = async (context) => {
  const { files, manifest, version } = context.project;
  const settings: Fields = Object.assign({}, ...readLayers(context));
  if (flagOf(settings['ignore-scripts'])) return () => false;
  if (flagOf(settings['dangerously-allow-all-scripts'])) return () => true;
  const entries = entriesOf(manifest?.allowScripts, settings);

  function verdictOf(candidate: Candidate, release: string, hasUrl: boolean): boolean {
    if (candidate.kind !== 'installed' || !isAtLeast(release, '11.16.0')) return true;
    const says = (verdict: boolean): boolean =>
      !candidate.bundled &&
      entries.some(([key, value]) => value === verdict && matches(key, candidate, !verdict, hasUrl));
    // npm 11 only keeps to denials. npm 12 runs nothing that is not approved.
    return !says(false) && (!isAtLeast(release, '12.0.0') || says(true));
  }

  // Where the lockfile leaves a URL out, npm still has it during the install that adds the package.
  const policyOf = (release: string): ScriptPolicy =>
    agreeing([
      (candidate) => verdictOf(candidate, release, true),
      (candidate) => verdictOf(candidate, release, candidate.origin.url !== null),
    ]);

  // A bare `11` counts as the newest of that line.
  if (version !== null) return policyOf(/^\d+$/.test(version) ? `${version}.99` : version);
  const head = files.read('package-lock.json', 'lockfile')?.slice(0, 1000) ?? '';
  if (/"lockfileVersion": 4/.test(head)) return policyOf('12');
  return agreeing((entries.length > 0 ? ['11.99', '12'] : ['10', '12']).map(policyOf));
};
