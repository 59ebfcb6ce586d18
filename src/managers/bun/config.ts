import { catalogsInManifest } from '../common/catalogs.js';
import { overridesOf } from '../common/override-rules.js';
import { findWorkspaces, recordedIn, workspacePatterns } from '../common/workspaces.js';
import type { Config, ProjectBase } from '../types.js';

export async function readBunConfig({ files, manifest }: ProjectBase): Promise<Config> {
  const patterns = workspacePatterns(manifest);
  const workspacesOnly = (text: string): string => text.split(/^ {2}"packages":/m)[0];
  const recorded =
    patterns.length > 0 ? recordedIn(files, 'bun.lock', /^ {4}"([^"]+)": \{\s*"name":/gm, workspacesOnly) : [];
  const settings = files.has('bunfig.toml') ? (files.read('bunfig.toml', 'settings') ?? '') : '';
  const ignoresPeers = /^\s*(install\.)?peer\s*=\s*false/m.test(settings);
  return {
    workspaces: await findWorkspaces(files, patterns, { negation: 'unless-named', recorded }),
    // Bun reads one field or the other. It applies an override with a parent in some versions only.
    overrides: overridesOf(manifest, [manifest?.overrides ? 'overrides' : 'resolutions']).map((rule) =>
      rule.parents.length > 0 ? { ...rule, binds: 'nobody' } : rule,
    ),
    catalogs: catalogsInManifest(manifest),
    extensions: {},
    resolving: { reuses: 'any', installsPeers: !ignoresPeers },
    peers: {
      checksOptional: false,
      own: ['wrong-dev', 'in-dependent'],
      excuses: (_from, _name, version) => ignoresPeers || version === null,
    },
  };
}
