import { objectOf, stringsOf } from '../../base/util.js';
import type { Fields } from '../../io/settings-files.js';
import { npmrcValue, readYamlSettings } from '../../io/settings-files.js';
import type { Manifest } from '../../model/types.js';
import { catalogsIn } from '../common/catalogs.js';
import { overridesOf } from '../common/override-rules.js';
import { findWorkspaces, recordedIn } from '../common/workspaces.js';
import type { Declared } from '../tree.js';
import type { Config, ProjectBase } from '../types.js';
import { readPnpmManifest } from './manifest.js';
import { pnpmPeers, pnpmRules } from './rules.js';

export const WORKSPACE_FILE = 'pnpm-workspace.yaml';
export const OVERRIDES_IN_WORKSPACE_FILE = `${WORKSPACE_FILE} overrides`;
export const HOOK_FILES = ['.pnpmfile.cjs', '.pnpmfile.mjs'];

/** Where nothing names the version, a project that keeps settings in package.json is taken for one that still can. */
export function pnpmMajor(version: string | null, manifest: Manifest | null): number {
  if (version !== null) return Number.parseInt(version, 10);
  return manifest?.pnpm || manifest?.resolutions ? 10 : Infinity;
}

/** The project's own document is the last, and its importers come before its packages. */
function importersOnly(text: string): string {
  return text.slice(text.lastIndexOf('\nimporters:')).split(/^packages:/m, 1)[0];
}

/** pnpm installs the runtime that `devEngines` or `engines` names, if it is told to download it. */
function runtimesOf(manifest: Manifest): Declared[] {
  return (['devEngines', 'engines'] as const).flatMap((field) =>
    [objectOf(manifest[field]).runtime]
      .flat()
      .map(objectOf)
      .flatMap(({ name, version, onFail }): Declared[] =>
        typeof name === 'string' && onFail === 'download'
          ? [
              {
                type: field === 'engines' ? 'prod' : 'dev',
                name,
                spec: `runtime:${version ?? ''}`,
                optional: false,
                extension: 'maybe',
              },
            ]
          : [],
      ),
  );
}

function overridePlaces(major: number, manifest: Manifest | null, inFile: Fields): Parameters<typeof overridesOf>[1] {
  const workspaceFile = {
    field: OVERRIDES_IN_WORKSPACE_FILE,
    at: { file: WORKSPACE_FILE, keys: ['overrides'] },
    rules: pnpmRules(inFile.overrides),
  };
  const inManifest = Object.keys({
    ...objectOf(objectOf(manifest?.pnpm).overrides),
    ...objectOf(manifest?.resolutions),
  });
  // Any override in package.json makes pnpm 10 drop those in its own file.
  const readsManifest = major < 10 || (major === 10 && inManifest.length > 0);
  return readsManifest ? ['pnpm.overrides', 'resolutions', { ...workspaceFile, ignored: true }] : [workspaceFile];
}

export async function readPnpmConfig({ files, manifest, version }: ProjectBase): Promise<Config> {
  const major = pnpmMajor(version, manifest);
  const inFile = await readYamlSettings(files, WORKSPACE_FILE);
  const settings = { ...inFile, ...(major <= 10 && objectOf(manifest?.pnpm)) };
  const recorded = inFile
    ? recordedIn(files, 'pnpm-lock.yaml', /^ {2}'?([^\s'][^'\n]*?)'?:(?: \{\})?\r?$/gm, importersOnly)
    : [];
  const autoInstallPeers =
    settings.autoInstallPeers ?? (major <= 10 ? npmrcValue(files, 'auto-install-peers') : undefined);
  const patterns = stringsOf(inFile?.packages ?? (inFile && major < 10 ? ['**'] : []));

  return {
    workspaces: await findWorkspaces(files, patterns, {
      negation: 'always',
      skip: ['bower_components'],
      recorded,
      read: readPnpmManifest,
    }),
    overrides: overridesOf(manifest, overridePlaces(major, manifest, inFile ?? {})),
    catalogs: catalogsIn(inFile, WORKSPACE_FILE),
    extensions: objectOf(settings.packageExtensions),
    hasHooks: Boolean(settings.pnpmfile || settings.configDependencies) || HOOK_FILES.some((file) => files.has(file)),
    resolving: {
      reuses: 'any',
      installsPeers: String(autoInstallPeers) !== 'false',
      prefersPeers: true,
    },
    peers: pnpmPeers(settings.peerDependencyRules, major),
    ownDependencies: (workspace, declared) => [
      ...declared,
      ...runtimesOf(workspace.manifest).filter(({ name }) => !declared.some((item) => item.name === name)),
    ],
  };
}
