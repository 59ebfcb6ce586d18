import { existsSync, lstatSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { binsOf } from '../../../prepare/analyses/bins.js';
import { unique } from '../../base/util.js';
import { relativePath } from '../../io/paths.js';
import type { PackageRecord } from '../../model/types.js';
import type { FileContext } from '../types.js';

/** A symbolic link, or the script that pnpm and Windows use in place of one. */
function leadsTo(link: string, target: string): boolean {
  try {
    if (lstatSync(link).isSymbolicLink()) return realpathSync(link) === realpathSync(target);
    const mentioned = readFileSync(link, 'latin1').matchAll(/"\$basedir(?:_win)?\/([^"]+)"/g);
    const files = [...mentioned].map(([, file]) => join(dirname(link), file));
    return files.some((file) => existsSync(file) && realpathSync(file) === realpathSync(target));
  } catch {
    return false;
  }
}

/** The entries of `.bin` folders that run this package: beside it, and in each package that depends on it. */
export function linkedBins({ model, store, project }: FileContext, record: PackageRecord): string[] {
  const folder = store.folderOf(record.path);
  if (folder === null) return [];
  const users = model.packages.filter(
    ({ deps, path }) => path === '.' || deps.some(({ resolved }) => resolved === record.path),
  );
  const beside = folder.slice(0, Math.max(0, folder.lastIndexOf(`${sep}node_modules${sep}`)));
  const owners = unique([beside, ...users.map(({ path }) => store.folderOf(path))].filter(Boolean) as string[]);
  return binsOf(record).flatMap(({ name, file }) =>
    owners
      .map((owner) => join(owner, 'node_modules', '.bin', name))
      .filter((link) => leadsTo(link, join(folder, file)))
      .map((link) => relativePath(project.root, link)),
  );
}
