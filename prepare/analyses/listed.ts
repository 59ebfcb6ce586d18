// How a project stands against a list of packages, such as the releases named in a security incident.

import { labelOf } from '../../src/base/format.js';
import { intersect, intervalsOf } from '../../src/base/intervals.js';
import { groupBy, unique } from '../../src/base/util.js';
import { acceptsPrerelease, parseVersion, splitSpec } from '../../src/base/versions.js';
import type { ProblemType } from '../../src/model/types.js';
import type { Edge, Graph, Package } from '../graph/types.js';
import { findPackages } from './find.js';
import { problems } from './problems.js';

export interface ListReview {
  /** Each listed name is in one of these three. */
  found: string[];
  inOtherVersions: string[];
  absent: string[];
  /** Why a listed package may be in the project though it was not found. Sentences, without their full stops. */
  doubts: string[];
}

/** With one of these problems, the graph is not all that an install would put there. */
const HIDING: ProblemType[] = ['not-installed', 'stale', 'missing', 'unreadable'];

function hint({ meta }: Graph): string {
  return meta.source === 'lockfile' ? '' : '. To check the lockfile instead, pass --lockfile';
}

function hiddenParts(graph: Graph): string[] {
  return problems(graph)
    .filter(({ type, edges }) => HIDING.includes(type) && !(type === 'missing' && edges[0].type === 'peer'))
    .map(({ message }) => `${message.replace(/\.$/, '')}. A listed package could hide there${hint(graph)}`);
}

function mayOverlap(wanted: string | null, listed: string | null): boolean {
  if (wanted === null || listed === null || wanted.includes('-') || listed.includes('-')) return true;
  const [left, right] = [intervalsOf(wanted), intervalsOf(listed)];
  return !left || !right || intersect(left, right).length > 0;
}

/** About a copy that has the name, in some letter case, and that the spec did not select. */
function nearMiss(pkg: Package, spec: string): string[] {
  const { name, range } = splitSpec(spec);
  if (range && parseVersion(pkg.version ?? '') === null)
    return [`${pkg.path} has no version that can be compared with ${spec}`];
  if (range && !acceptsPrerelease(range, pkg.version)) return [];
  return pkg.name === name
    ? [`${labelOf(pkg)} is a prerelease between the ends of ${spec}`]
    : [`${labelOf(pkg)} differs from ${spec} only in letter case`];
}

export function reviewList(graph: Graph, specs: string[]): ListReview {
  const review: ListReview = { found: [], inOtherVersions: [], absent: [], doubts: [] };
  const namesakes = groupBy(graph.packages, ({ name }) => name?.toLowerCase());
  // An optional dependency that this machine skips is installed on another.
  const skipped = groupBy<string, Edge>(
    graph.packages.flatMap(({ deps }) => deps.filter(({ status, type }) => status === 'skipped' && type !== 'peer')),
    ({ name, aliasOf }) => aliasOf ?? name,
  );
  for (const [name, group] of groupBy(specs, (spec) => splitSpec(spec).name)) {
    const found = new Set(findPackages(graph, group));
    const others = findPackages(graph, name).length > 0;
    review[found.size > 0 ? 'found' : others ? 'inOtherVersions' : 'absent'].push(name);
    for (const spec of group) {
      for (const pkg of namesakes.get(name.toLowerCase()) ?? [])
        if (!found.has(pkg)) review.doubts.push(...nearMiss(pkg, spec));
      const edge = skipped.get(name)?.find(({ range }) => mayOverlap(range, splitSpec(spec).range));
      if (edge)
        review.doubts.push(
          `${spec} may be installed elsewhere: it is an optional dependency of ${labelOf(edge.from)} that is absent here${hint(graph)}`,
        );
    }
  }
  return { ...review, doubts: unique([...review.doubts, ...hiddenParts(graph)]) };
}
