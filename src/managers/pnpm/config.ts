import { objectOf, stringsOf } from '../../base/util.js';
import { readYamlSettings } from '../../io/settings-files.js';
import { flatRules, overridesOf } from '../common/override-rules.js';
import { findWorkspaces, workspacePatterns } from '../common/workspaces.js';
import type { Config, ProjectBase } from '../types.js';

export async function readPnpmConfig({ files, manifest }: ProjectBase): Promise<Config> {
  const settings = (await readYamlSettings(files, 'pnpm-workspace.yaml')) ?? {};
  const inWorkspaceFile = { field: 'pnpm-workspace.yaml overrides', rules: flatRules(settings.overrides) };
  return {
    workspaces: await findWorkspaces(
      files,
      settings.packages ? stringsOf(settings.packages) : workspacePatterns(manifest),
    ),
    overrides: overridesOf(manifest, [inWorkspaceFile, 'pnpm.overrides', 'resolutions']),
    catalogs: [settings],
    extensions: { ...objectOf(objectOf(manifest?.pnpm).packageExtensions), ...objectOf(settings.packageExtensions) },
  };
}
