// A registry's document about a package, cut down to what we use, so that the reply itself can be dropped.

import { isObject, objectOf, own } from '../../prepare/util.js';
import { compareVersions, parseVersion } from '../../prepare/versions.js';
import { enginesOf } from '../collect/manifest/engines.js';
import type { Manifest } from '../model/types.js';
import { RegistryError } from './error.js';
import { pickManifest } from './npm-libraries.js';

/** `short` is npm's abbreviated reply. `times` and `details` are what we keep of the full one. */
export type Form = 'short' | 'times' | 'details';

export interface Release {
  version: string;
  deprecated?: string;
  engines?: Record<string, string>;
  published?: string;
  /** Only in the `details` form. */
  details?: Manifest;
}

export interface Packument {
  name: string;
  /** Each null if the reply lacks it. */
  distTags: Record<string, string> | null;
  versions: Record<string, Release> | null;
}

const DETAILS = [
  'description',
  'license',
  'licenses',
  'homepage',
  'repository',
  'bugs',
  'dependencies',
  'peerDependencies',
  'optionalDependencies',
];

function releaseOf(version: string, manifest: Manifest, published: unknown, form: Form): Release {
  const release: Release = { version };
  if (manifest.deprecated)
    release.deprecated = typeof manifest.deprecated === 'string' ? manifest.deprecated : 'deprecated';
  if (manifest.engines) release.engines = enginesOf(manifest.engines);
  if (typeof published === 'string' && !Number.isNaN(Date.parse(published))) release.published = published;
  if (form === 'details') {
    const { unpackedSize, fileCount } = objectOf(manifest.dist);
    release.details = {
      unpackedSize,
      fileCount,
      ...Object.fromEntries(DETAILS.map((field) => [field, manifest[field]])),
    };
  }
  return release;
}

export function reduce(name: string, reply: Record<string, unknown>, form: Form): Packument {
  const tags = reply['dist-tags'];
  const time = objectOf(reply.time);
  if (!isObject(tags) && !isObject(reply.versions)) {
    throw new RegistryError(time.unpublished ? 'it was unpublished' : 'the reply has neither versions nor dist-tags');
  }
  const releases = Object.entries(objectOf(reply.versions)).filter(([version]) => /^v?\d/.test(version));
  const validTags = Object.entries(objectOf(tags)).filter(
    ([, version]) => typeof version === 'string' && parseVersion(version),
  );
  return {
    name,
    distTags: isObject(tags) ? (Object.fromEntries(validTags) as Record<string, string>) : null,
    versions: isObject(reply.versions)
      ? Object.fromEntries(
          releases.map(([version, manifest]) => [
            version,
            releaseOf(version, objectOf(manifest), own(time, version), form),
          ]),
        )
      : null,
  };
}

export function releaseAt({ versions }: Packument, version: string | null): Release | undefined {
  return versions && version !== null ? own(versions, version) : undefined;
}

/** Lowest first. */
export function sortedVersions({ versions }: Packument): string[] {
  return Object.keys(versions ?? {}).sort(compareVersions);
}

/** The version npm would install for a range or a tag; null if none matches. */
export function pickVersion(
  { name, distTags, versions }: Packument,
  spec: string,
  { defaultTag, before }: Record<string, unknown>,
): string | null {
  const time = before
    ? Object.fromEntries(Object.values(versions ?? {}).map((release) => [release.version, release.published]))
    : undefined;
  try {
    return (
      pickManifest({ name, 'dist-tags': distTags ?? {}, versions: versions ?? {}, time }, spec, { defaultTag, before })
        .version ?? null
    );
  } catch {
    return null;
  }
}
