import { isObject, stringsOf } from '../../base/util.js';
import { accepts } from '../../base/versions.js';
import type { Candidate, ScriptPolicyReader } from '../scripts.js';
import { denoSettings, parseSpecifier } from './config.js';

function isListed(list: unknown, { name, version }: Candidate): boolean {
  return stringsOf(list)
    .map(parseSpecifier)
    .some(
      (entry) => entry?.kind === 'npm' && entry.name === name && (entry.range === '*' || accepts(entry.range, version)),
    );
}

export const readScriptPolicy: ScriptPolicyReader = async ({ project }) => {
  const { allowScripts } = denoSettings(project.files, '.') ?? {};
  const { allow, deny } = isObject(allowScripts) ? allowScripts : { allow: allowScripts, deny: [] };
  return (candidate) =>
    (candidate.kind !== 'installed' || candidate.origin.type === 'registry') &&
    !candidate.bundled &&
    !isListed(deny, candidate) &&
    (allow === true || isListed(allow, candidate));
};
