// What a registry says of one published version. That never changes, so the cache answers without asking again.

import { isObject, objectOf, own } from '../base/util.js';
import { checkNesting } from '../io/limits.js';
import { pick } from '../managers/common/locked-tree.js';
import type { Manifest } from '../model/types.js';
import { NOT_CACHED, readCache, writeCache } from './cache.js';
import type { Client } from './client.js';
import { RegistryError } from './error.js';
import type { Subject } from './settings.js';

export interface Published {
  manifest: Manifest;
  /** Null if the registry does not say. Mirrors often do not, nor does anybody for old versions. */
  size: { bytes: number; files: number } | null;
  /** The registry sent npm's abbreviated form, so a license that is absent is unknown. */
  abbreviated: boolean;
}

const FIELDS = [
  ...['license', 'licenses', 'licence', 'engines', 'os', 'cpu', 'libc', 'gypfile', 'hasInstallScript'],
  ...['dependencies', 'optionalDependencies', 'peerDependencies', 'peerDependenciesMeta'],
  ...['bundleDependencies', 'bundledDependencies'],
];

export function isAbbreviated(reply: Record<string, unknown>): boolean {
  return 'modified' in reply && !reply.time;
}

export function publishedOf(manifest: Manifest, abbreviated: boolean): Published {
  checkNesting(manifest, 'The reply');
  const { unpackedSize: bytes, fileCount: files } = objectOf(manifest.dist);
  const scripts = pick(objectOf(manifest.scripts), ['preinstall', 'install', 'postinstall']);
  return {
    manifest: { ...pick(manifest, FIELDS), scripts },
    size: typeof bytes === 'number' && typeof files === 'number' ? { bytes, files } : null,
    abbreviated,
  };
}

/** For each version, what was published, or why that is unknown. One request serves them all. */
export async function fetchPublished(
  client: Client,
  subject: Subject,
  versions: string[],
): Promise<Map<string, Published | string>> {
  const { url } = client.settings.routeOf(subject);
  const keyOf = (version: string): string => `${url} ${subject.name}@${version} published`;
  const found = new Map<string, Published | string>();
  for (const version of versions) found.set(version, readCache<Published>(keyOf(version)) ?? NOT_CACHED);
  const absent = versions.filter((version) => found.get(version) === NOT_CACHED);
  if (absent.length === 0 || client.settings.offline) return found;

  try {
    const reply = await client.wholeReply(subject);
    const abbreviated = isAbbreviated(reply);
    for (const version of absent) {
      const manifest = own(objectOf(reply.versions), version);
      const published = isObject(manifest) ? publishedOf(manifest, abbreviated) : null;
      if (published) writeCache(keyOf(version), published);
      found.set(version, published ?? `${new URL(url).host} does not list that version`);
    }
  } catch (error) {
    if (!(error instanceof RegistryError)) throw error;
    for (const version of absent) found.set(version, error.message);
  }
  return found;
}
