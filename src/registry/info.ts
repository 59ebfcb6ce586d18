import { messageOf } from '../base/errors.js';
import { objectOf } from '../base/util.js';
import { licensesOf } from '../model/manifest/license.js';
import { withoutCredentials } from '../model/redact/secrets.js';
import type { Client } from './client.js';
import { releaseAt } from './packument.js';
import { chooseVersion, fetchPackument } from './resolve.js';

/** What the registry leaves out is null. */
export interface PackageInfo {
  name: string;
  version: string;
  description: string | null;
  license: string | null;
  deprecated: string | null;
  homepage: string | null;
  repository: string | null;
  bugs: string | null;
  distTags: Record<string, string> | null;
  unpackedSize: number | null;
  fileCount: number | null;
  published: string | null;
  engines: Record<string, string>;
  dependencies: Record<string, unknown>;
  peerDependencies: Record<string, unknown>;
  optionalDependencies: Record<string, unknown>;
  weeklyDownloads: number | null;
  downloadsError: string | null;
}

type Downloads = Pick<PackageInfo, 'weeklyDownloads' | 'downloadsError'>;

const DOWNLOADS_WAIT_MS = 3000;

/** Only for the public registry: a private package's name must not leave its own. */
export async function weeklyDownloads(
  { settings, request }: Pick<Client, 'settings' | 'request'>,
  name: string,
  address?: string,
): Promise<Downloads> {
  const unknown = (downloadsError: string): Downloads => ({ weeklyDownloads: null, downloadsError });
  if (settings.routeOf({ name }).url !== settings.publicRegistry)
    return unknown('counted only for the public registry');
  if (settings.offline) return unknown('offline');
  const base = (address ?? settings.publicRegistry.replace('//registry.', '//api.')).replace(/\/?$/, '/');
  try {
    const { json } = await request({ url: base }, `downloads/point/last-week/${name}`, {
      silenceMs: DOWNLOADS_WAIT_MS,
    });
    return typeof json?.downloads === 'number'
      ? { weeklyDownloads: json.downloads, downloadsError: null }
      : unknown('the reply has no count');
  } catch (error) {
    return unknown(messageOf(error));
  }
}

function linkOf(field: unknown): string | null {
  const url = typeof field === 'string' ? field : objectOf(field).url;
  return typeof url === 'string' ? withoutCredentials(url.replace(/^git\+|\.git$/g, '')) : null;
}

export async function packageInfo(
  client: Client,
  name: string,
  spec: string,
  downloadsAddress?: string,
): Promise<PackageInfo> {
  const packument = await fetchPackument(client, name, 'details');
  // A version that is too young to install can still be looked at.
  const rules = { ...client.rulesFor(name), gate: null };
  const { version } = chooseVersion(packument, spec === '*' && packument.distTags?.latest ? 'latest' : spec, rules);
  const { details = {}, deprecated = null, published = null, engines = {} } = releaseAt(packument, version) ?? {};
  const count = (value: unknown): number | null => (typeof value === 'number' ? value : null);
  return {
    name,
    version,
    description: typeof details.description === 'string' ? details.description : null,
    license: (await licensesOf([details]))[0],
    deprecated,
    homepage: linkOf(details.homepage),
    repository: linkOf(details.repository),
    bugs: linkOf(details.bugs),
    distTags: packument.distTags,
    unpackedSize: count(details.unpackedSize),
    fileCount: count(details.fileCount),
    published,
    engines,
    dependencies: objectOf(details.dependencies),
    peerDependencies: objectOf(details.peerDependencies),
    optionalDependencies: objectOf(details.optionalDependencies),
    ...(await weeklyDownloads(client, name, downloadsAddress)),
  };
}
