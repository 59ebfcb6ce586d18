import { objectOf } from '../../src/base/util.js';
import type { PackageRecord } from '../../src/model/types.js';

export interface Bin {
  name: string;
  file: string;
}

/** The commands a manifest declares. A command's name is never a path, whatever the manifest says. */
export function binsOf({ name, packageJson: { bin } }: Pick<PackageRecord, 'name' | 'packageJson'>): Bin[] {
  const entries = typeof bin === 'string' ? [[name ?? '', bin]] : Object.entries(objectOf(bin));
  return entries.flatMap(([command, file]) =>
    typeof file === 'string' ? [{ name: command.replace(/^.*[/\\]/, ''), file: file.replace(/^\.\//, '') }] : [],
  );
}
