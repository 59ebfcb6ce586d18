// A list of what a project ships must say when the install is not all of it.

import { partialInstall } from '../../../prepare/check/evaluate.js';
import { adviceOf } from '../../../prepare/graph/internals.js';
import type { Edge, Graph } from '../../../prepare/graph/types.js';
import { listSome, plural } from '../../base/format.js';
import { unique } from '../../base/util.js';

/** A peer that nobody provides is not shipped, so a list without it is right. */
export function isAbsentDependency({ status, type }: Edge): boolean {
  return status === 'missing' && type !== 'peer';
}

/** Why the graph lacks packages that the project needs. */
export function coverageGaps(graph: Graph): string[] {
  const edges = graph.packages.flatMap(({ extraneous, deps }) => (extraneous ? [] : deps.filter(isAbsentDependency)));
  const names = unique(edges.map(({ name }) => name));
  const absent = `${plural(names.length, 'dependency is', 'dependencies are')} missing (${listSome(names, 3)}); run ${adviceOf(graph).install}`;
  const partial = partialInstall(graph);
  return [...(partial === null ? [] : [partial]), ...(names.length === 0 ? [] : [absent])];
}
