// Which names of a model come from a registry, and how the project uses each.

import { keyOfSubject, registrySpecOf, subjectOf } from '../../prepare/registry/origin.js';
import { groupBy } from '../base/util.js';
import { managerOf } from '../managers/index.js';
import type { EdgeRecord, Model, PackageRecord } from '../model/types.js';
import type { Subject } from './settings.js';

export interface Use extends Subject {
  direct: boolean;
  specs: string[];
  /** Those of `specs` that the root and the workspaces have. */
  ownSpecs: string[];
  /** Each installed copy, with its dependents' ranges. */
  copies: Map<PackageRecord, string[]>;
}

export function versionsOf({ copies }: Use): string[] {
  return [...copies.keys()].flatMap(({ version }) => version ?? []);
}

/** By `keyOfSubject`, because two registries can have a package of the same name. */
export function usesIn({ packages, meta }: Model): Map<string, Use> {
  // What stays in a store after an upgrade can never be loaded, and must not fail an audit.
  const keepsRemoved = meta.source === 'disk' && managerOf(meta).habits.keepsRemoved;
  const uses = new Map<string, Use>();
  function add(subject: Subject, edges: { edge: EdgeRecord; direct: boolean }[], copy?: PackageRecord): void {
    const use: Use = uses.get(keyOfSubject(subject)) ?? {
      ...subject,
      direct: false,
      specs: [],
      ownSpecs: [],
      copies: new Map(),
    };
    use.direct ||= edges.some(({ direct }) => direct);
    for (const { edge, direct } of edges) {
      const spec = registrySpecOf(edge)?.spec;
      if (typeof spec === 'string') use.specs.push(spec);
      if (typeof spec === 'string' && direct) use.ownSpecs.push(spec);
    }
    if (copy)
      use.copies.set(
        copy,
        edges.flatMap(({ edge }) => edge.range ?? []),
      );
    uses.set(keyOfSubject(subject), use);
  }

  const live = packages.flatMap((from) =>
    from.extraneous ? [] : from.deps.map((edge) => ({ edge, direct: from.kind !== 'installed' })),
  );
  const byTarget = groupBy(live, ({ edge }) => edge.resolved);
  for (const record of packages) {
    const incoming = byTarget.get(record.path) ?? [];
    const subject =
      record.extraneous && (!record.intended || keepsRemoved)
        ? null
        : subjectOf(
            incoming.map(({ edge }) => edge),
            record,
          );
    if (subject) add(subject, incoming, record);
  }
  for (const missing of byTarget.get(null) ?? []) {
    const subject = missing.direct ? subjectOf([missing.edge], undefined) : null;
    if (subject) add(subject, [missing]);
  }
  return uses;
}
