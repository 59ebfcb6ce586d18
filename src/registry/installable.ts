// What a plan keeps of each release: enough to resolve it, and to price it.

import { objectOf } from '../base/util.js';
import { textOf } from '../managers/common/setting-values.js';
import { withoutCredentials } from '../model/redact/secrets.js';
import type { Packument, Release } from './packument.js';
import type { Published } from './published.js';
import { isAbbreviated, publishedOf } from './published.js';

export interface Installable extends Published {
  tarball?: string;
  integrity?: string;
}

/** `packument` was cut from `reply`. */
export function withManifests(packument: Packument, reply: Record<string, unknown>): Packument {
  const abbreviated = isAbbreviated(reply);
  for (const release of Object.values(packument.versions ?? {})) {
    const manifest = objectOf(objectOf(reply.versions)[release.version]);
    const { tarball, integrity } = objectOf(manifest.dist);
    // The cache is a file, and an address can hold a password.
    const address = typeof tarball === 'string' ? withoutCredentials(tarball) : undefined;
    release.details = { ...publishedOf(manifest, abbreviated), tarball: address, integrity: textOf(integrity) };
  }
  return packument;
}

export function installableOf({ details }: Release): Installable {
  return details as unknown as Installable;
}
