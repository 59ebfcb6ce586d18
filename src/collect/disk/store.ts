import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkFileSize } from '../../io/limits.js';
import { decodeText } from '../../io/text.js';
import type { PackageStore } from '../types.js';

/** `folders` has the real folder of each package path. */
export function diskStore(folders: Map<string, string>): PackageStore {
  const locate = (path: string, file: string): string => join(folders.get(path) as string, file);
  return {
    places: { folders, archives: new Map() },
    folderOf: (path) => folders.get(path) ?? null,
    list(path, folder) {
      try {
        const items = readdirSync(locate(path, folder), { withFileTypes: true });
        return new Map(items.map((item) => [item.name, item.isDirectory()]));
      } catch {
        return null;
      }
    },
    read(path, file, maxBytes) {
      const location = locate(path, file);
      const stats = lstatSync(location, { throwIfNoEntry: false });
      if (!stats?.isFile()) return null;
      checkFileSize(stats.size, maxBytes);
      return decodeText(readFileSync(location));
    },
  };
}
