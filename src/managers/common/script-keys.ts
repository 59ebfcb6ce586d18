// The keys by which npm and pnpm name a package in their lists of allowed scripts.

import { splitSpec } from '../../base/versions.js';
import type { Candidate } from '../scripts.js';
import { fromAddress } from './origin.js';

/** A name, perhaps with exact versions that are joined by `||`. A range names nothing. */
export function namesVersion(key: string, { name, version }: Candidate): boolean {
  const wanted = splitSpec(key);
  return (
    wanted.name === name && (wanted.range === null || wanted.range.split('||').some((one) => one.trim() === version))
  );
}

/** The same repository is reached by SSH, by HTTPS and as an archive. */
function repositoryOf(url: string): { repository: string; commit: string } {
  const [address, commit = ''] = url
    .replace(/^https:\/\/codeload\.(github\.com\/[^/]+\/[^/]+)\/tar\.gz\//, '$1#')
    .split('#');
  return { repository: address.replace(/^[\w+]+:\/\/(git@)?|\.git$/g, ''), commit };
}

/** An address names a package that is not from a registry. For git it may leave out the commit, or shorten it. */
export function namesAddress(address: string, { origin }: Candidate): boolean {
  const wanted = fromAddress(/^[\w-]+\/[\w.-]+(#|$)/.test(address) ? `github:${address}` : address, null);
  if (wanted.type !== origin.type || origin.url === null) return false;
  if (wanted.type !== 'git') return wanted.url === origin.url;
  const [asked, found] = [wanted.url as string, origin.url].map(repositoryOf);
  return asked.repository === found.repository && found.commit.startsWith(asked.commit);
}
