import { typesPackageOf } from '../../base/versions.js';
import { bundledNames, declaredIn } from '../../managers/common/declared.js';
import type { Declared, Instance, Tree } from '../../managers/tree.js';
import type { Project } from '../../managers/types.js';
import { loadExtensions } from './extensions.js';

export interface Link {
  declared: Declared;
  to: Instance | null;
}

/** What every instance declares, and what it gets. */
export async function resolveLinks(project: Project, tree: Tree): Promise<Map<Instance, Link[]>> {
  const extend = await loadExtensions(project, tree);
  const links = new Map<Instance, Link[]>();
  function declaredBy(from: Instance): Declared[] {
    const written = from.declared ?? declaredIn(from.manifest, from.kind !== 'installed', project.manager.habits);
    return extend ? extend(from, written) : written;
  }
  tree.start?.(declaredBy);
  // Resolving can add instances, from a store outside the project; the loop takes those too.
  for (const from of tree.instances) {
    const all = declaredBy(from);
    const given = tree.linkedNames?.(from);
    const found: Link[] = [];
    for (const declared of all) {
      const to = tree.resolve(from, declared.name, declared);
      if (declared.extension === 'maybe' && (to === null || given?.includes(declared.name) === false)) continue;
      // What a package bundles comes with it, whether or not the lockfile lists it.
      if (
        to === null &&
        tree.source === 'lockfile' &&
        from.kind === 'installed' &&
        bundledNames(from.manifest).includes(declared.name)
      )
        continue;
      found.push({ declared, to });
    }
    // Linked beside it but in no manifest or setting we can read: a hook such as .pnpmfile.cjs added it.
    for (const name of given?.filter((linked) => !all.some((item) => item.name === linked)).sort() ?? []) {
      // Yarn also links the types of each peer, which nothing loads.
      const explained = all.some((item) => item.type === 'peer' && typesPackageOf(item.name) === name);
      const to = explained ? null : tree.resolve(from, name);
      if (to && to !== from) {
        found.push({ declared: { type: 'prod', name, spec: null, optional: false, extension: 'added' }, to });
      }
    }
    links.set(from, found);
  }
  tree.finish?.();
  return links;
}
