import { resolve } from 'node:path';
import { objectOf, stringsOf } from '../../base/util.js';
import { splitSpec } from '../../base/versions.js';
import { parseJsonObject } from '../../io/json.js';
import type { Fields } from '../../io/settings-files.js';
import { readYamlSettings } from '../../io/settings-files.js';
import { namesAddress, namesVersion } from '../common/script-keys.js';
import { flagOf, isAtLeast, labelOfFile, readSettingsText, textOf } from '../common/setting-values.js';
import type { Candidate, ScriptPolicy, ScriptPolicyReader } from '../scripts.js';
import { agreeing } from '../scripts.js';
import type { ProjectBase } from '../types.js';
import { WORKSPACE_FILE } from './config.js';
import { isWary, type PnpmContext } from './registry-files.js';
import { readPnpmSettings } from './registry-layers.js';

/** Null where nothing limits the packages to a list. */
interface BuildLists {
  only: string[] | null;
  never: string[];
}

export function keysSetTo(allowBuilds: unknown, verdict: boolean): string[] {
  return Object.entries(objectOf(allowBuilds)).flatMap(([key, value]) => (value === verdict ? [key] : []));
}

/** Null if the file is not there, as when it comes with a package that is not installed. */
function namesInFile(path: string): string[] | null {
  const text = readSettingsText(path);
  return text === null ? null : stringsOf(parseJsonObject(`{"names":${text}}`, labelOfFile(path)).names);
}

export function policyOfLists({ only, never }: BuildLists, version: string): ScriptPolicy {
  // Later releases do not let a name approve what comes from git, a URL or a folder.
  const doubtsNames = isWary({ version });
  const byAddress = (key: string, candidate: Candidate): boolean => {
    const { name, range } = splitSpec(key);
    return name === candidate.name && /[:/]/.test(range ?? '') && namesAddress(range as string, candidate);
  };
  return (candidate) => {
    if (candidate.kind !== 'installed') return true;
    // pnpm builds neither what is inside a tarball nor what it only links.
    if (candidate.bundled || candidate.edges.some((edge) => edge.version?.startsWith('link:'))) return false;
    if (never.some((key) => namesVersion(key, candidate) || byAddress(key, candidate))) return false;
    const takesName = !doubtsNames || candidate.origin.type === 'registry';
    return only?.some((key) => (takesName && namesVersion(key, candidate)) || byAddress(key, candidate)) ?? true;
  };
}

async function policyAt(context: PnpmContext): Promise<ScriptPolicy> {
  const { project, version } = context;
  const settings = await readPnpmSettings(context);
  if (flagOf(settings['ignore-scripts'])) return () => false;
  if (flagOf(settings['dangerously-allow-all-builds']) && isAtLeast(version, '10.9.0'))
    return policyOfLists({ only: null, never: [] }, version);
  if (isAtLeast(version, '11.0.0')) {
    const [only, never] = [true, false].map((verdict) => keysSetTo(settings['allow-builds'], verdict));
    return policyOfLists({ only, never }, version);
  }

  const inManifest = objectOf(project.manifest?.pnpm);
  const listOf = (list: unknown, allowBuilds: unknown): string[] | undefined =>
    allowBuilds && isAtLeast(version, '10.26.0')
      ? [...stringsOf(list), ...keysSetTo(allowBuilds, true)]
      : Array.isArray(list)
        ? stringsOf(list)
        : undefined;
  const listed =
    listOf(inManifest.onlyBuiltDependencies, inManifest.allowBuilds) ??
    listOf(settings['only-built-dependencies'], settings['allow-builds']);
  const never = inManifest.neverBuiltDependencies ?? settings['never-built-dependencies'];
  const file = textOf(inManifest.onlyBuiltDependenciesFile ?? settings['only-built-dependencies-file']);
  if (listed === undefined && file === undefined) {
    const allowsRest = never !== undefined || !isAtLeast(version, '10.0.0');
    return policyOfLists({ only: allowsRest ? null : [], never: stringsOf(never) }, version);
  }
  const inFile = file === undefined ? [] : namesInFile(resolve(project.root, file));
  const known = policyOfLists({ only: [...(listed ?? []), ...(inFile ?? [])], never: [] }, version);
  return inFile ? known : agreeing([known, policyOfLists({ only: null, never: [] }, version)]);
}

/** The newest release of each major version that the files fit. */
function fittingVersions({ files, manifest }: ProjectBase, inFile: Fields): string[] {
  const lockfile = /lockfileVersion"?: ['"]?(\d+)/.exec(files.read('pnpm-lock.yaml', 'lockfile') ?? '')?.[1];
  if (lockfile === '6') return ['8.99.0'];
  if (lockfile === '13') return ['12.99.0'];
  if (inFile.onlyBuiltDependencies || inFile.neverBuiltDependencies) return ['10.99.0'];
  if (inFile.allowBuilds || inFile.dangerouslyAllowAllBuilds) return ['10.99.0', '12.99.0'];
  return ['9.99.0', '10.99.0', ...(manifest?.pnpm ? [] : ['12.99.0'])];
}

export const readScriptPolicy: ScriptPolicyReader = async (context) => {
  const { project } = context;
  const versions = project.version
    ? [project.version]
    : fittingVersions(project, (await readYamlSettings(project.files, WORKSPACE_FILE)) ?? {});
  return agreeing(await Promise.all(versions.map((version) => policyAt({ ...context, version }))));
};
