// node_modules folders as Node's resolution sees them, each listed once.

import { type Dirent, existsSync, lstatSync, readdirSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, sep } from 'node:path';
import { causeOf, isAbsent } from '../../io/text.js';
import type { Instance } from '../../managers/tree.js';

export interface FolderEntry {
  location: string;
  isLink: boolean;
  /** What is there, once somebody has looked. */
  instance: Instance | null | undefined;
}

/** A node_modules folder: its packages by name, `@scope/name` included. */
export type Listing = Map<string, FolderEntry>;

export type Warn = (location: string, message: string) => void;

export const MODULES = `${sep}node_modules`;

const UP = `..${sep}`;

export function readFolder(folder: string, warn: Warn): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    if (!isAbsent(error)) warn(folder, `cannot be listed (${causeOf(error)})`);
    return [];
  }
}

function realFolder(location: string): string {
  const real = realpathSync.native(location);
  if (!statSync(real).isDirectory()) throw new Error('not a folder');
  return real;
}

/** Where the usual kinds of link lead. `path.resolve` handles every kind, but costs as much as reading the link. */
function guessTarget(location: string, written: string): string {
  if (isAbsolute(written)) return written.endsWith(sep) ? written.slice(0, -1) : written;
  let end = location.lastIndexOf(sep);
  let start = 0;
  for (; written.startsWith(UP, start); start += UP.length) end = location.lastIndexOf(sep, end - 1);
  return location.slice(0, end + 1) + written.slice(start);
}

/** The real folder behind a link; null, with a warning, if there is none. `isReal` saves the slow look-up. */
export function followLink(location: string, isReal: (folder: string) => boolean, warn: Warn): string | null {
  try {
    const target = guessTarget(location, readlinkSync(location));
    return isReal(target) ? target : realFolder(location);
  } catch (error) {
    warn(location, isAbsent(error) ? 'is a link to nothing' : `is a link that cannot be followed (${causeOf(error)})`);
    return null;
  }
}

/** `folder` must be real, so that only an entry that is a link needs resolving. */
export function listModules(folder: string, warn: Warn): Listing {
  const listing: Listing = new Map();
  const add = (parent: string, prefix: string): void => {
    for (const item of readFolder(parent, warn)) {
      const isLink = item.isSymbolicLink();
      if (item.name[0] === '.' || !(isLink || item.isDirectory())) continue;
      const location = parent + sep + item.name;
      if (prefix === '' && item.name[0] === '@') {
        const scope = isLink ? followLink(location, () => false, warn) : location;
        if (scope !== null) add(scope, `${item.name}/`);
      } else {
        listing.set(prefix + item.name, { location, isLink, instance: undefined });
      }
    }
  };
  add(folder, '');
  return listing;
}

/** The real node_modules folder inside `owner`, which must be real itself; or null. Asking first is far cheaper than a failed listing. */
export function modulesFolderOf(owner: string): string | null {
  const folder = owner.endsWith(sep) ? `${owner}node_modules` : owner + MODULES;
  if (!existsSync(folder)) return null;
  try {
    return lstatSync(folder).isSymbolicLink() ? realpathSync.native(folder) : folder;
  } catch {
    return null;
  }
}
