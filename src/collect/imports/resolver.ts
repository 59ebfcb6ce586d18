import { isOwn } from '../../../prepare/graph/walk.js';
import { searchUp } from '../../managers/common/locked-tree.js';
import type { Instance, Tree } from '../../managers/tree.js';
import type { Model, PackageRecord } from '../../model/types.js';

/** The path of what a package gets when it loads a name. Without an install, only as far as the lockfile tells. */
export function resolverIn(model: Model, install?: Tree): (from: PackageRecord, name: string) => string | null {
  if (install) {
    const instances = new Map(install.instances.map((instance) => [instance.path, instance]));
    return (from, name) => install.resolve(instances.get(from.path) as Instance, name)?.path ?? null;
  }
  const paths = new Set(model.packages.map(({ path }) => path));
  const declaredBy = ({ deps }: PackageRecord, name: string): string | null =>
    deps.find((edge) => edge.name === name)?.resolved ?? null;
  // The model has the root first and the rest by path.
  const innermostFirst = model.packages.filter(isOwn).reverse();
  return (from, name) => {
    // Under any layout, Node finds what the package itself or one around it declares.
    const around = innermostFirst.filter(({ path }) => path === '.' || `${from.path}/`.startsWith(`${path}/`));
    const declared = around.map((record) => declaredBy(record, name)).find((path) => path !== null);
    return declared ?? searchUp(from.path, name, (path) => (paths.has(path) ? path : undefined));
  };
}
