// Which registry the settings give a package, and whether its address is on that registry.

import { homedir } from 'node:os';
import defaults from 'npm-registry-fetch/lib/default-opts.js';
import { diskFiles } from '../../io/files.js';
import { withSlash } from '../../managers/common/setting-values.js';
import type { NetworkContext } from '../../managers/network.js';
import type { Project } from '../../managers/types.js';
import type { Download } from '../../model/types.js';

export type Placer = (download: Download, subject: { name: string; prefix?: string }) => Download;

/** For reading a manager's settings. Those on disk count, also for a git ref. */
export function settingsContext({ root, manifest, version }: Project): NetworkContext {
  const project = { root, files: diskFiles(root), manifest, version };
  return { project, home: homedir(), env: process.env, publicRegistry: defaults.registry };
}

function parse(address: string | null | undefined): URL | null {
  return address && !address.includes('${') && URL.canParse(address) ? new URL(address) : null;
}

/** Yarn's own servers stand in front of the public registry. */
function isPublic({ host }: URL): boolean {
  return host === new URL(defaults.registry).host || host.endsWith('.yarnpkg.com');
}

export async function registryPlacer(project: Project): Promise<Placer> {
  const { manager } = project;
  const { defaultRegistry, scopes, prefixes } = await (await manager.network()).read(settingsContext(project));

  return (download, { name, prefix }) => {
    if (download.type === 'git' || download.type === 'folder' || download.foreign !== undefined) return download;
    const [scope] = name.split('/');
    // Some managers have an address for JSR built in. The default registry is not it.
    if (scope === '@jsr' && !scopes.has(scope)) return { ...download, foreign: download.url === null ? false : null };
    const address = prefix === undefined ? (scopes.get(scope) ?? defaultRegistry) : prefixes?.get(prefix);
    const [registry, url] = [parse(address), parse(download.url)];
    if (!registry) return download;
    const standsIn = isPublic(registry) || (manager.habits.redirectsPublicUrls && address === defaultRegistry);
    // Only the host counts: several registries serve tarballs from another path than their documents.
    const isOnIt =
      download.url === null || (url !== null && (url.host === registry.host || (standsIn && isPublic(url))));
    if (download.type === 'tarball' && !isOnIt) return download;
    return { ...download, registry: withSlash(registry.origin + registry.pathname), foreign: !isOnIt };
  };
}
