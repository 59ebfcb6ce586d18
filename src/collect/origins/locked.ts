// What the lockfile says of each package of a model, whether that was read from the lockfile or from an install.

import { DepqueryError } from '../../base/errors.js';
import { groupBy, unique } from '../../base/util.js';
import type { Locked, Tree } from '../../managers/tree.js';
import type { Project } from '../../managers/types.js';
import type { EdgeRecord, Model, PackageRecord } from '../../model/types.js';
import { witnessOf } from '../lockfile/consult.js';
import { lockedTreeOf } from '../lockfile/read.js';
import { lockedEdges } from '../lockfile/witness.js';

/** Each of the lockfile's entries for a package. Empty if it has none. */
export type EntriesOf = (record: PackageRecord) => Locked[];

export function edgesTo({ packages }: Model): (record: PackageRecord) => EdgeRecord[] {
  const byTarget = groupBy(
    packages.flatMap(({ deps }) => deps),
    ({ resolved }) => resolved,
  );
  return ({ path }) => byTarget.get(path) ?? [];
}

function byPath({ instances }: Tree): EntriesOf {
  const all = new Map(instances.map((instance) => [instance.path, instance]));
  return ({ path }) => all.get(path)?.locked?.map((read) => read()) ?? [];
}

/** Gives the error, if the lockfile of an install cannot be read. */
export async function lockedEntries(model: Model, project: Project): Promise<EntriesOf | DepqueryError> {
  const tree = model.meta.source === 'lockfile' && lockedTreeOf(project);
  if (tree) return byPath(tree);
  const witness = await witnessOf(project);
  if (witness instanceof DepqueryError) return witness;
  const entriesOf = byPath(witness.tree);
  const incoming = groupBy(
    model.packages.flatMap((from) => from.deps.map((edge) => ({ from, edge }))),
    ({ edge }) => edge.resolved,
  );

  return (record) => {
    const twins = witness.twinsOf(record).filter(({ bundled }) => !bundled);
    if (twins.length < 2) return twins.flatMap(entriesOf);
    // One version may be there from a registry and from a fork. Those who depend on this copy tell which it is.
    const meant = (incoming.get(record.path) ?? [])
      .flatMap(({ from, edge }) => lockedEdges(witness.twinsOf(from), edge))
      .flatMap(({ resolved }) => twins.filter(({ path }) => path === resolved));
    return (meant.length > 0 ? unique(meant) : twins).flatMap(entriesOf);
  };
}
