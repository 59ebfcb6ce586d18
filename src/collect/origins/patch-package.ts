// patch-package keeps its patches out of the lockfile: a script applies the files in patches/.

import { readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { objectOf } from '../../base/util.js';
import type { Project } from '../../managers/types.js';
import type { PackageRecord } from '../../model/types.js';

const COMMAND = /\bpatch-package\b(?:[^&|;]*--patch-dir[= ]+["']?([^\s"'&|;]+))?/;
/** `parent++@scope+name+1.0.0+001+title.dev.patch`, of which the name and the version count. */
const PATCH_FILE = /(?:^|\+\+)((?:@[^+]+\+)?[^+]+)\+(\d[^+]*?)(?:\+\d+(?:\+[^+]*)?)?(?:\.dev)?\.patch$/;

function patchesIn(folder: string): string[] {
  try {
    return readdirSync(folder).flatMap((file) => {
      const [, name, version] = PATCH_FILE.exec(file) ?? [];
      return name === undefined ? [] : [`${name.replace('+', '/')}@${version}`];
    });
  } catch {
    return [];
  }
}

export function patchPackageTest({ root, files, manifest, workspaces }: Project): (record: PackageRecord) => boolean {
  const folders = [{ path: '.', manifest }, ...workspaces].flatMap((own) =>
    Object.values(objectOf(own.manifest?.scripts)).flatMap((script) => {
      const found = COMMAND.exec(String(script));
      return found ? [posix.join(own.path, found[1] ?? 'patches')] : [];
    }),
  );
  // A commit's files cannot be listed, so there only the usual name of a patch is found.
  if (!files.modified)
    return ({ name, version }) =>
      folders.some((folder) => files.has(`${folder}/${name?.replace('/', '+')}+${version}.patch`));
  const patched = new Set(folders.flatMap((folder) => patchesIn(join(root, folder))));
  return ({ name, version }) => patched.has(`${name}@${version}`);
}
