// Which files belong to a package.
import { dirname } from 'node:path';
import type { PackageFile } from '../../../prepare/graph/types.js';
import { addTo } from '../../base/util.js';
import type { PackageRecord } from '../../model/types.js';
import { type WalkTarget, walkPackage } from '../disk/walk.js';
import type { FileContext, PackageStore } from '../types.js';

/** A workspace lies inside the root's folder, and its files must not count twice. */
export function walkTargets(records: PackageRecord[], store: PackageStore): WalkTarget[] {
  const folders = records.map(({ path }) => store.folderOf(path) as string);
  const known = new Set(folders);
  const inner = new Map<string, string[]>();
  records.forEach(({ path }, index) => {
    if (path.startsWith('node_modules/')) return;
    for (let at = folders[index]; dirname(at) !== at; at = dirname(at)) {
      if (known.has(dirname(at))) addTo(inner, dirname(at), folders[index]);
    }
  });
  return records.map(({ kind, path }, index) => ({
    folder: folders[index],
    own: kind !== 'installed' || !/node_modules|\.yarn/.test(path),
    skip: inner.get(folders[index]) ?? [],
  }));
}

export function listFiles({ model, store }: FileContext, record: PackageRecord): PackageFile[] {
  const onDisk = model.packages.filter(({ path }) => store.folderOf(path) !== null);
  if (!onDisk.includes(record)) return store.archivedFiles?.(record.path) ?? [];
  const files: PackageFile[] = [];
  const target = walkTargets(onDisk, store)[onDisk.indexOf(record)];
  walkPackage(
    target,
    (folder, name, size) => files.push({ file: folder + name, size }),
    () => {},
  );
  return files;
}
