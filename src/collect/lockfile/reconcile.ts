// Corrects the model of an install by its lockfile. An edge that is on disk as the lockfile has it was chosen by the
// manager, even where no setting that we can read explains it.

import { distances, edgeTargets } from '../../../prepare/graph/flags.js';
import { isOwn } from '../../../prepare/graph/walk.js';
import { compareText, groupBy } from '../../base/util.js';
import type { Tree } from '../../managers/tree.js';
import type { Project } from '../../managers/types.js';
import type { Topic } from '../../model/topics.js';
import type { EdgeRecord, Model, PackageRecord } from '../../model/types.js';
import { installState, settle } from '../build.js';
import type { Witness } from './witness.js';
import { isFaulty, isSame, lockedEdges } from './witness.js';

/** The topics that need a package's files. */
const FROM_FILES: Topic[] = ['sizes', 'entries', 'licenses', 'engines', 'imports'];

/** Takes over the lockfile's verdict on an edge that looked wrong. */
function vouchFor(edge: EdgeRecord, to: PackageRecord | undefined, twins: PackageRecord[], witness: Witness): void {
  const locked = lockedEdges(twins, edge);
  const agreed = locked.find((other) => !isFaulty(other) && isSame(to, witness.at(other.resolved)));
  if (edge.type === 'peer' && witness.tree.lacksPeers) return;
  // A lockfile without ranges cannot tell that an override was added after it was written.
  if (agreed && to && (edge.override === null || agreed.override !== null)) {
    edge.status = 'overridden';
    if (agreed.range !== null) edge.range = agreed.range;
  } else if (agreed && !to) edge.status = agreed.status;
  // The manager took it away, or installs nothing for a folder that is only linked.
  else if (locked.length === 0 && twins.length > 0 && !isOwn(twins[0])) edge.status = 'overridden';
}

/** The workspaces that an install of only some of them did not touch: nothing is there for their sake alone. */
function leftOutOf(packages: PackageRecord[], witness: Witness, isProduction: boolean): string[] {
  const lacks = (record: PackageRecord): boolean =>
    record.deps.some(
      (edge) =>
        isFaulty(edge) &&
        edge.type !== 'peer' &&
        !(isProduction && edge.type === 'dev') &&
        lockedEdges(witness.twinsOf(record), edge).some((other) => !isFaulty(other)),
    );
  const lacking = packages.filter((record) => isOwn(record) && lacks(record));
  if (!lacking.some(({ deps }) => deps.some(({ status }) => status === 'missing'))) return [];
  const reached = distances(
    packages,
    edgeTargets(packages),
    (record) => isOwn(record) && !lacking.includes(record),
    () => true,
  );
  const installed = [...packages.keys()].filter((index) => !isOwn(packages[index]) && !packages[index].extraneous);
  return installed.length > 0 && installed.every((index) => reached[index] !== -1)
    ? lacking.map(({ path }) => path)
    : [];
}

export function reconcile(model: Model, project: Project, tree: Tree, witness: Witness): void {
  const { packages } = model;
  const byPath = new Map(packages.map((record) => [record.path, record]));
  const byName = groupBy(packages, ({ name }) => name);
  const instances = new Map(tree.instances.map((instance) => [instance.path, instance]));

  /** For what is not linked by its name: the same package in the store, or else the lockfile's own record of it. */
  function standIn(locked: PackageRecord): PackageRecord | undefined {
    const found = byPath.get(locked.path) ?? byName.get(locked.name)?.find((record) => isSame(record, locked));
    if (found || locked.path.includes('node_modules/')) return found;
    const record = {
      ...locked,
      deps: locked.deps.map((edge) => ({ ...edge, resolved: null })),
      unrecorded: FROM_FILES,
    };
    byPath.set(record.path, record);
    packages.push(record);
    return record;
  }

  // The loop also takes the records that it adds.
  for (const record of packages) {
    const twins = witness.twinsOf(record);
    const instance = instances.get(record.path);
    for (const edge of record.deps) {
      const isUnlinked = !instance || instance.declared?.some(({ name, unlinked }) => unlinked && name === edge.name);
      const [locked] = isUnlinked ? lockedEdges(twins, edge) : [];
      const target = witness.at(locked?.resolved ?? null);
      const to = target && standIn(target);
      if (to) Object.assign(edge, { resolved: to.path, status: locked.status });
      else if (isFaulty(edge)) vouchFor(edge, byPath.get(edge.resolved ?? ''), twins, witness);
    }
    for (const locked of twins.flatMap(({ deps }) => deps)) {
      if (!instance || locked.resolved === null || record.deps.some(({ name }) => name === locked.name)) continue;
      const to = byPath.get(tree.resolve(instance, locked.name)?.path ?? '');
      if (to && isSame(to, witness.at(locked.resolved)))
        record.deps.push({ ...locked, resolved: to.path, extension: true });
    }
  }
  model.packages = [packages[0], ...packages.slice(1).sort((a, b) => compareText(a.path, b.path))];
  for (const record of packages)
    record.intended ||= witness.twinsOf(record).some((twin) => !twin.extraneous || twin.intended);
  settle(model.packages, project);

  model.meta.installed = installState(model.packages);
  const leftOut = leftOutOf(model.packages, witness, model.meta.installed === 'production');
  if (leftOut.length > 0) model.meta.leftOut = leftOut;
  // The lockfile also has the dependencies of packages for other platforms.
  for (const [index, override] of model.overrides.entries()) override.idle &&= witness.model.overrides[index]?.idle;
}
