import { objectOf } from '../../base/util.js';
import { readYamlSettings } from '../../io/settings-files.js';
import { catalogsIn } from '../common/catalogs.js';
import { overridesOf } from '../common/override-rules.js';
import { findWorkspaces, recordedIn, workspacePatterns } from '../common/workspaces.js';
import type { Config, ProjectBase } from '../types.js';

export async function readBerryConfig({ files, manifest }: ProjectBase): Promise<Config> {
  const settings = (await readYamlSettings(files, '.yarnrc.yml')) ?? {};
  const patterns = workspacePatterns(manifest);
  const recorded =
    patterns.length > 0 ? recordedIn(files, 'yarn.lock', /^ {2}resolution: "@?[^@\n]+@workspace:([^"]+)"/gm) : [];
  return {
    workspaces: await findWorkspaces(files, patterns, { negation: 'always', nested: true, recorded }),
    overrides: overridesOf(manifest, ['resolutions']),
    catalogs: catalogsIn(settings, '.yarnrc.yml'),
    extensions: objectOf(settings.packageExtensions),
    hasHooks: Array.isArray(settings.plugins) && settings.plugins.length > 0,
    resolving: { reuses: 'same-range', installsPeers: false, prefersPeers: true },
    peers: { provider: 'dependent', checksOptional: true, takesPrereleases: true, own: ['in-dependent'] },
  };
}
