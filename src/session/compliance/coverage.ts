// A list of what a project ships must say when the install is not all of it.

import { partialInstall } from '../../../prepare/check/evaluate.js';
import { adviceOf, internalsOf, recordOf } from '../../../prepare/graph/internals.js';
import type { Edge, Graph, Package } from '../../../prepare/graph/types.js';
import { isOwn } from '../../../prepare/graph/walk.js';
import { listSome, plural } from '../../base/format.js';
import { stringsOf, unique } from '../../base/util.js';

/** A peer that nobody provides is not shipped, so a list without it is right. */
export function isAbsentDependency({ status, type }: Edge): boolean {
  return status === 'missing' && type !== 'peer';
}

/** Its tarball holds other packages, which its lockfile does not list. */
export function hasUnlistedBundle(pkg: Package): boolean {
  if (internalsOf(pkg).model.meta.source !== 'lockfile' || isOwn(pkg)) return false;
  const { bundleDependencies, bundledDependencies: names = bundleDependencies } = recordOf(pkg).packageJson;
  if (pkg.deps.some(({ to }) => to?.bundled)) return false;
  return names === true || stringsOf(names).some((name) => !pkg.deps.some((edge) => edge.name === name && edge.to));
}

/** Why the graph lacks packages that the project needs. */
export function coverageGaps(graph: Graph): string[] {
  const partial = partialInstall(graph);
  if (partial !== null) return [partial];
  const edges = graph.packages.flatMap(({ extraneous, deps }) => (extraneous ? [] : deps.filter(isAbsentDependency)));
  const names = unique(edges.map(({ name }) => name));
  const count = plural(names.length, 'dependency is', 'dependencies are');
  return names.length === 0 ? [] : [`${count} missing (${listSome(names, 3)}); run ${adviceOf(graph).install}`];
}
