// From the addresses in lockfiles to origins.

import { joinPath } from '../../io/paths.js';
import type { Download } from '../../model/types.js';

const GIT = /^(git[+@:]|ssh:|github:|gitlab:|bitbucket:|gist:)|^https?:[^#]*\.git(#|$)/i;
/** A git host's archive of one commit, which managers download in place of a clone. */
const COMMIT_ARCHIVE = /^https:\/\/(codeload\.github\.com|gitlab\.com|bitbucket\.org)\/.*\b[\da-f]{40}\b/;
const SHORTHAND_HOSTS: Record<string, string> = {
  github: 'github.com',
  gitlab: 'gitlab.com',
  bitbucket: 'bitbucket.org',
  gist: 'gist.github.com',
};

/** Null for anything but a text with something in it. */
export function textIn(value: unknown): string | null {
  return typeof value === 'string' && value.trim() !== '' ? value.trim() : null;
}

/** `git@` names an account, and is no secret. */
export function withoutLogin(address: string): string {
  return address.replace(/^([a-z][a-z\d+.-]*:\/\/)(?!git@[^/@]*(?:\/|$))[^/\\?#]*@/i, '$1');
}

/** Every spelling of a repository becomes a URL that starts with `git`. */
function gitUrl(address: string): string {
  return withoutLogin(
    address
      .replace(/^(github|gitlab|bitbucket|gist):([^#]*?)(?:\.git)?(?=#|$)/, (_, host, path) => {
        return `git+https://${SHORTHAND_HOSTS[host]}/${path}.git`;
      })
      .replace(/^(?:git\+ssh:\/\/)?(git@[^:/]+):(?!\d+\/)\/?/, 'git+ssh://$1/')
      .replace(/^(?!git)/, 'git+')
      .replace(/#commit=/, '#'),
  );
}

export function fromFolder(path: string): Download {
  return { type: 'folder', url: `file:${joinPath(path)}`, integrity: null };
}

export function fromGit(address: string): Download {
  // A hash that stands beside a commit is not that of any published tarball, and nothing checks it.
  return { type: 'git', url: gitUrl(address), integrity: null };
}

export function fromRegistry(url: unknown, integrity: unknown): Download {
  const address = textIn(url);
  // The address decides what is downloaded, whatever the rest of the entry says.
  if (address !== null && (GIT.test(address) || COMMIT_ARCHIVE.test(address) || address.startsWith('file:')))
    return fromAddress(address, integrity);
  return { type: 'registry', url: address && withoutLogin(address), integrity: textIn(integrity) };
}

/** For what was asked for by its address. A relative path counts from `base`. */
export function fromAddress(address: string, integrity: unknown, base = '.'): Download {
  if (GIT.test(address)) return fromGit(address);
  if (/^(?!file:|link:)[a-z][a-z\d+.-]+:/i.test(address)) {
    const type = COMMIT_ARCHIVE.test(address) ? 'git' : 'tarball';
    return { type, url: withoutLogin(address), integrity: textIn(integrity) };
  }
  const written = address.replace(/^(file|link):/, '');
  const folder = fromFolder(/^([/\\]|[a-z]:)/i.test(written) ? written : joinPath(base, written));
  return /\.(tgz|tar|tar\.gz)$/i.test(written) ? { ...folder, type: 'tarball', integrity: textIn(integrity) } : folder;
}
