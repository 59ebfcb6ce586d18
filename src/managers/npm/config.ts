import { objectOf } from '../../base/util.js';
import { npmrcValue } from '../../io/settings-files.js';
import { overridesOf } from '../common/override-rules.js';
import { findWorkspaces, workspacePatterns } from '../common/workspaces.js';
import type { Config, ProjectBase } from '../types.js';

export async function readNpmConfig({ files, manifest, version }: ProjectBase): Promise<Config> {
  const hasExtensions = Number.parseInt(version ?? '12', 10) >= 12;
  const ignoresPeers = npmrcValue(files, 'legacy-peer-deps') === 'true';
  return {
    workspaces: await findWorkspaces(files, workspacePatterns(manifest), { negation: 'unless-named' }),
    overrides: overridesOf(manifest, ['overrides']),
    catalogs: [],
    extensions: hasExtensions ? objectOf(manifest?.packageExtensions) : {},
    extensionsReplace: true,
    hasHooks: ['.npm-extension.mjs', '.npm-extension.cjs'].some((file) => files.has(file)),
    resolving: {
      reuses: 'visible',
      installsPeers: !ignoresPeers,
      prunesOptionalPeers: Number.parseInt(version ?? '12', 10) >= 11,
      mindsEngines: true,
    },
    peers: { checksOptional: true, own: ['absent', 'wrong'], excuses: ignoresPeers ? () => true : undefined },
  };
}
