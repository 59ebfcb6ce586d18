import { bundledNames, declaredIn } from '../../managers/common/declared.js';
import type { Instance, Tree } from '../../managers/tree.js';
import type { Habits } from '../../managers/types.js';

/** Marks what came in another package's tarball: what it lists, what those need from inside it, and all within them. */
export function markBundled(tree: Tree, habits: Habits, nestedIn: (instance: Instance) => Instance[]): void {
  for (const bundler of tree.instances) {
    const names = bundler.kind === 'installed' && !bundler.bundled ? bundledNames(bundler.manifest) : [];
    if (names.length === 0) continue;
    const inside = `${bundler.path}/node_modules/`;
    const members = new Set<Instance>();
    const add = (instance: Instance | null): void => {
      if (instance?.path.startsWith(inside)) members.add(instance);
    };
    for (const name of names) add(tree.resolve(bundler, name));
    for (const member of members) {
      member.bundled = true;
      nestedIn(member).forEach(add);
      for (const { name } of declaredIn(member.manifest, false, habits)) add(tree.resolve(member, name));
    }
  }
}
