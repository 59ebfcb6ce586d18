// A registry's document about a package, cut down to what we use, so that the reply itself can be dropped.

import { isObject, objectOf, own } from '../base/util.js';
import { compareVersions, parseVersion } from '../base/versions.js';
import { checkNesting } from '../io/limits.js';
import { enginesOf } from '../model/manifest/engines.js';
import type { Manifest, Trust } from '../model/types.js';
import { RegistryError } from './error.js';
import { passesOnProof, proofIn } from './trust.js';

/** `short` is npm's abbreviated reply. `times` and `details` are what we keep of the full one. */
export type Form = 'short' | 'times' | 'details';

export interface Release {
  version: string;
  deprecated?: string;
  engines?: Record<string, string>;
  published?: string;
  proof?: Trust;
  /** Only in the `details` form. */
  details?: Manifest;
}

export interface Packument {
  name: string;
  /** Each null if the reply lacks it. */
  distTags: Record<string, string> | null;
  versions: Record<string, Release> | null;
  /** When anything in it last changed. Only the abbreviated reply says. */
  modified?: string;
  /** The registry passes on how versions were published, so one without `proof` has none. */
  showsProof?: boolean;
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

function isPrerelease(version: string): boolean {
  return /^[^+]*-/.test(version);
}

function releaseOf(version: string, manifest: Manifest, published: unknown, form: Form): Release {
  const release: Release = { version };
  if (manifest.deprecated)
    release.deprecated = typeof manifest.deprecated === 'string' ? manifest.deprecated : 'deprecated';
  if (manifest.engines) {
    checkNesting(manifest.engines, 'The reply');
    release.engines = enginesOf(manifest.engines);
  }
  if (typeof published === 'string' && /^\d{4}-\d\d-\d\d/.test(published)) release.published = published;
  const proof = form === 'short' ? undefined : proofIn(manifest);
  if (proof) release.proof = proof;
  if (form === 'details') {
    checkNesting(manifest, 'The reply');
    const { unpackedSize, fileCount } = objectOf(manifest.dist);
    release.details = {
      unpackedSize,
      fileCount,
      ...Object.fromEntries(DETAILS.map((field) => [field, manifest[field]])),
    };
  }
  return release;
}

export function reduce(name: string, reply: Record<string, unknown>, form: Form, releasesOnly = false): Packument {
  const tags = reply['dist-tags'];
  const time = objectOf(reply.time);
  if (!isObject(tags) && !isObject(reply.versions)) {
    throw new RegistryError(time.unpublished ? 'it was unpublished' : 'the reply has neither versions nor dist-tags');
  }
  const listed = objectOf(reply.versions);
  const versions: Record<string, Release> = {};
  const tagged = Object.values(objectOf(tags));
  for (const version of Object.keys(listed)) {
    if (releasesOnly && isPrerelease(version) && !tagged.includes(version)) continue;
    if (/^v?\d/.test(version)) versions[version] = releaseOf(version, objectOf(listed[version]), time[version], form);
  }
  const validTags = Object.entries(objectOf(tags)).filter(
    ([, version]) => typeof version === 'string' && parseVersion(version),
  );
  return {
    name,
    distTags: isObject(tags) ? (Object.fromEntries(validTags) as Record<string, string>) : null,
    versions: isObject(reply.versions) ? versions : null,
    showsProof: form !== 'short' && passesOnProof(Object.values(listed).map(objectOf)),
    modified: typeof reply.modified === 'string' ? reply.modified : undefined,
  };
}

export function releaseAt({ versions }: Packument, version: string | null): Release | undefined {
  return versions && version !== null ? own(versions, version) : undefined;
}

/** Lowest first. */
export function sortedVersions({ versions }: Packument): string[] {
  return Object.keys(versions ?? {}).sort(compareVersions);
}
