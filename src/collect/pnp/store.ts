import { posix } from 'node:path';
import { memoize } from '../../base/util.js';
import { checkFileSize } from '../../io/limits.js';
import { decodeText } from '../../io/text.js';
import { diskStore } from '../disk/store.js';
import type { Archived, PackageStore } from '../types.js';
import { findInZip, listZip, readZipEntry, type ZipEntry } from './zip.js';

/** Packages in zips, and unplugged ones in folders. Both maps are by package path. */
export function pnpStore(archives: Map<string, Archived>, folders: Map<string, string>): PackageStore {
  const disk = diskStore(folders);
  const contentsOf = memoize(listZip);
  const filesOf = memoize((path: string): [string, ZipEntry][] => {
    const { archive, prefix } = archives.get(path) as Archived;
    return [...contentsOf(archive)].flatMap(([name, entry]) =>
      name.startsWith(prefix) ? [[name.slice(prefix.length), entry]] : [],
    );
  });
  const foldersOf = memoize((path: string): Map<string, Map<string, boolean>> => {
    const listings = new Map<string, Map<string, boolean>>();
    for (const [file] of filesOf(path)) {
      for (let at = file; at !== '.' && at !== '/'; at = posix.dirname(at)) {
        const listing = listings.get(posix.dirname(at));
        listings.set(posix.dirname(at), (listing ?? new Map()).set(posix.basename(at), at !== file));
        if (listing) break;
      }
    }
    return listings;
  });

  return {
    places: { folders, archives },
    folderOf: disk.folderOf,
    list: (path, folder) => (archives.has(path) ? (foldersOf(path).get(folder) ?? null) : disk.list(path, folder)),
    read(path, file, maxBytes) {
      const place = archives.get(path);
      if (!place) return disk.read(path, file, maxBytes);
      // Most questions read nothing but the manifests, and listing every archive would take longer than that does.
      const manifest = file === 'package.json' && findInZip(place.archive, place.prefix + file, maxBytes);
      if (manifest) return decodeText(manifest);
      const entry = contentsOf(place.archive).get(place.prefix + file);
      if (!entry) return null;
      checkFileSize(entry.size, maxBytes);
      return decodeText(readZipEntry(place.archive, entry));
    },
    archivedFiles: (path) =>
      filesOf(path).flatMap(([file, { size }]) => (file.startsWith('node_modules/') ? [] : [{ file, size }])),
  };
}
