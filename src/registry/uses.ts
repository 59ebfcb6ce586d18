// Which names of a model come from a registry, and how the project uses each.

import { registrySpecOf } from '../../prepare/registry/origin.js';
import type { Model, PackageRecord } from '../model/types.js';

export interface Use {
  direct: boolean;
  specs: string[];
  /** Each installed copy, with its dependents' ranges. */
  copies: Map<PackageRecord, string[]>;
}

export function usesIn({ packages }: Model): Map<string, Use> {
  const byPath = new Map(packages.map((record) => [record.path, record]));
  const edges = packages.flatMap((from) => {
    const direct = from.kind !== 'installed';
    return from.extraneous ? [] : from.deps.map((edge) => ({ edge, direct, to: byPath.get(edge.resolved ?? '') }));
  });
  // A copy from git or a folder is not the registry's, though a peer range may point at it too.
  const foreign = new Set(edges.flatMap(({ edge, to }) => (to && registrySpecOf(edge, to) === null ? [to] : [])));
  const uses = new Map<string, Use>();
  for (const { edge, direct, to } of edges) {
    const wanted = registrySpecOf(edge, to);
    if (!wanted || (to && foreign.has(to)) || (!direct && !to)) continue;
    const use: Use = uses.get(wanted.name) ?? { direct, specs: [], copies: new Map() };
    use.direct ||= direct;
    if (wanted.spec !== null) use.specs.push(wanted.spec);
    if (to) use.copies.set(to, [...(use.copies.get(to) ?? []), ...(edge.range === null ? [] : [edge.range])]);
    uses.set(wanted.name, use);
  }
  return uses;
}
