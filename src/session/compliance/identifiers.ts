// A package's origin in the terms of an SBOM: its purl, its address and its hashes.

import { PackageURL } from 'packageurl-js';
import type { Origin } from '../../model/types.js';

export interface Hash {
  /** As in `sha512-…`. */
  algorithm: string;
  hex: string;
}

export interface Address {
  /** For a repository, the commit follows an `@`, as both SPDX and purls want it. */
  url: string;
  isRepository: boolean;
}

/** The algorithms that lockfiles use, with the length of their digests. */
const DIGEST_BYTES: Record<string, number> = { sha1: 20, sha256: 32, sha384: 48, sha512: 64 };

/** Null if there is an entry that is no hash. */
export function hashesOf(integrity: string): Hash[] | null {
  const hashes = integrity.split(/\s+/).map((entry) => {
    const [, algorithm, base64 = ''] = /^(sha\d+)-([\w+/=-]+)(\?.*)?$/.exec(entry) ?? [];
    const digest = Buffer.from(base64, 'base64');
    return digest.length === DIGEST_BYTES[algorithm] ? { algorithm, hex: digest.toString('hex') } : null;
  });
  return hashes.every((hash) => hash !== null) ? hashes : null;
}

/** Null for a path on this machine, which means nothing to whoever reads the SBOM. */
export function addressOf(origin: Origin | null | undefined): Address | null {
  if (!origin?.url || !/^(https?|git(\+(https?|ssh))?):\/\//i.test(origin.url) || !URL.canParse(origin.url))
    return null;
  const { href, hash } = new URL(origin.url);
  const isRepository = href.startsWith('git');
  const whole = href.replace(/#.*/, '') + (isRepository && hash ? `@${hash.slice(1)}` : '');
  // The schemas are stricter about these characters than a browser is.
  const url = whole.replace(/(?<=\/\/[^/]*\/.*)[[\]]|[ "#<>\\^`{|}]|%(?![\da-f]{2})/gi, encodeURIComponent);
  return { url, isRepository };
}

/** JSR has names of its own. To npm's clients, it serves `@std/path` as `@jsr/std__path`. */
function npmName(name: string, origin: Origin | null | undefined): string {
  return origin?.registry === null ? name.replace(/^@(?!jsr\/)([^/]+)\//, '@jsr/$1__') : name;
}

/** Null for a name that no purl can hold. */
export function purlOf(name: string, version: string | null, origin: Origin | null | undefined): string | null {
  const [, scope, rest] = /^(?:(@[^/]+)\/)?([^/]+)$/.exec(npmName(name, origin)) ?? [];
  // Half of a surrogate pair cannot be percent-encoded.
  if (!rest?.trim() || /\p{Surrogate}/u.test(`${name}@${version}`)) return null;
  // What did not come from a registry is not the package of that name there.
  const address = origin?.type === 'registry' ? null : addressOf(origin);
  const qualifiers = address && { [address.isRepository ? 'vcs_url' : 'download_url']: address.url };
  const purl = new PackageURL('npm', scope, rest, version, qualifiers, undefined);
  // The library writes names in lower case, but JSONStream and jsonstream are two packages.
  purl.name = rest;
  return purl.toString();
}
