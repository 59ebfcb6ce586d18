// Where a package was downloaded from, as its lockfile says.

import * as v from 'valibot';
import { about, flag, text, textOrNull } from './parts.js';

export const downloadSchema = v.object({
  type: about('The kind of place that it came from', v.picklist(['registry', 'git', 'tarball', 'folder'])),
  url: about(
    'Its address, without credentials. Git has the commit after a `#`, and a local path starts with `file:`. Null if the lockfile has none.',
    textOrNull,
  ),
  integrity: about('The hash of its tarball, such as `sha512-…`; null if the lockfile has none', textOrNull),
  checksum: about(
    "The package manager's own hash, which is not that of a tarball: Yarn 2+ has one, and Deno for JSR",
    v.nullish(text),
  ),
  unhashed: about('The package manager never records a hash for a package of this kind', v.optional(flag)),
  registry: about(
    'The registry that the settings give its name. Null if they name none, and for git, a folder or a tarball from elsewhere.',
    v.nullish(text),
  ),
  foreign: about(
    'It comes from somewhere that the settings do not lead to, as all from git or a folder does; null if that cannot be told',
    v.nullish(flag),
  ),
});

export const originSchema = v.object({
  ...downloadSchema.entries,
  others: about('The other downloads that the lockfile lists for this version', v.optional(v.array(downloadSchema))),
});
