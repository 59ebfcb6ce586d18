// The `resolution` of a package in pnpm's lockfile.

import { objectOf } from '../../base/util.js';
import { joinPath } from '../../io/paths.js';
import type { Fields } from '../../io/settings-files.js';
import type { Download } from '../../model/types.js';
import { fromAddress, fromFolder, fromGit, fromRegistry } from '../common/origin.js';

/** Where pnpm gets Node, Deno and Bun, as it gets packages from their registry. */
const RUNTIME_RELEASES =
  /^https:\/\/((unofficial-builds\.)?nodejs\.org|github\.com\/(denoland\/deno|oven-sh\/bun)\/releases)\/download(\/\w[\w.+-]*)+$/;

/** `reference` is what follows the name in the package's key. Paths count from `base`. */
export function downloadsOf(entry: Fields, reference: string, base: string): Download[] {
  // Version 13 has the hash beside the resolution, and leaves out what the key says.
  const {
    type,
    tarball,
    url,
    directory,
    repo,
    commit,
    variants,
    integrity = entry.integrity,
  } = objectOf(entry.resolution);
  if (type === 'directory') return [fromFolder(joinPath(base, String(directory)))];
  if (type === 'git') return [fromGit(`${repo}#${commit ?? ''}`)];
  // A runtime has a download for each platform, and none of them is the package's more than another.
  if (Array.isArray(variants)) {
    const each = variants.flatMap((variant) => downloadsOf(objectOf(variant), reference, base));
    return [{ type: 'tarball', url: null, integrity: null, unhashed: true, foreign: false }, ...each];
  }
  if (typeof url === 'string') return [{ ...fromAddress(url, integrity, base), foreign: !RUNTIME_RELEASES.test(url) }];
  const isVersion = /^((?!file|link)[\w-]+:)?\d[^:/]*$/.test(reference);
  return [isVersion ? fromRegistry(tarball, integrity) : fromAddress(String(tarball ?? reference), integrity, base)];
}
