import { overridesOf } from '../common/override-rules.js';
import { findWorkspaces, workspacePatterns } from '../common/workspaces.js';
import type { Config, ProjectBase } from '../types.js';

export async function readClassicConfig({ files, manifest }: ProjectBase): Promise<Config> {
  return {
    workspaces: await findWorkspaces(files, workspacePatterns(manifest), { negation: 'ignored' }),
    // A parent may stand anywhere above, and what the project itself asks for is left alone.
    overrides: overridesOf(manifest, ['resolutions']).map((rule) => ({ ...rule, direct: false, binds: 'installed' })),
    catalogs: [],
    extensions: {},
    resolving: { reuses: 'same-range', installsPeers: false },
    peers: {
      provider: 'ancestor',
      checksOptional: false,
      takesPrereleases: true,
      own: ['absent', 'wrong-dev', 'in-dependent'],
    },
  };
}
