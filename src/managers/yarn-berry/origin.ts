// What the `resolution` of an entry in yarn.lock says of where it came from.

import { unescape as decode } from 'node:querystring';
import { compareVersions, splitSpec } from '../../base/versions.js';
import type { Download } from '../../model/types.js';
import { fromAddress, fromRegistry, textIn } from '../common/origin.js';
import type { Locked } from '../tree.js';
import type { Entry } from './entries.js';

function downloadOf(resolution: string, entry: Entry, base: string): Download {
  const { name, range } = splitSpec(resolution);
  const [reference, parameters] = (range ?? '').split('::');
  if (/^(npm|jsr):/.test(reference)) {
    const version = reference.slice('npm:'.length);
    // Yarn downloads the version in the resolution, whatever the entry's own field says.
    const other = compareVersions(version, String(entry.version)) === 0 ? null : `npm:${name}@${version}`;
    return fromRegistry(new URLSearchParams(parameters).get('__archiveUrl') ?? other, null);
  }
  // A script that generates the package lies in the project, like a folder.
  const local = /^(?:file|link|portal|exec):([^#]*)/.exec(reference)?.[1];
  return fromAddress(local === undefined ? reference : `file:${decode(local)}`, null, base);
}

/** The checksum of a patch is that of the result. What was downloaded is inside it, and has an entry of its own. */
function unwrapped(resolution: string): { inner: string; patches: string[] } {
  const [, source, files] = /^@?[^@]+@patch:([^#]*)#(.*?)(?:::|$)/.exec(resolution) ?? [];
  if (source === undefined) return { inner: resolution, patches: [] };
  const { inner, patches } = unwrapped(decode(source));
  return { inner, patches: [...patches, ...files.split('&').map((file) => decode(file))] };
}

/** The reader's paths count from `base`. */
export function factsReader(text: string, entries: Entry[]): (entry: Entry, base: string) => Locked {
  let byResolution: Map<unknown, Entry> | undefined;
  // A checksum holds for one kind of archive. Before Yarn 4, only the head of the file named that.
  const kind = /^ {2}cacheKey: (\w+)/m.exec(text.slice(0, 1000))?.[1];

  return (entry, base) => {
    byResolution ??= new Map(entries.map((other) => [other.resolution, other]));
    const { inner, patches } = unwrapped(String(entry.resolution));
    const download = downloadOf(inner, entry, base);
    const checksum = textIn((patches.length > 0 ? byResolution.get(inner) : entry)?.checksum);
    if (checksum) download.checksum = checksum.includes('/') || !kind ? checksum : `${kind}/${checksum}`;
    // Yarn may never download a package for one platform, so it keeps no checksum for it.
    else if (entry.conditions) download.unhashed = true;
    return { downloads: [download], patched: patches.some((file) => !file.includes('builtin<')) };
  };
}
