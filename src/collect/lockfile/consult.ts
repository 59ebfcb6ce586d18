// Decides when an install needs its lockfile. A healthy one does not, until somebody asks for its problems.

import { isOwn } from '../../../prepare/graph/walk.js';
import { DepqueryError } from '../../base/errors.js';
import { labelOf, plural } from '../../base/format.js';
import { memoizeWeakly } from '../../base/util.js';
import { hasLockfile } from '../../managers/detect.js';
import { adviceFor } from '../../managers/index.js';
import type { Tree } from '../../managers/tree.js';
import type { Project } from '../../managers/types.js';
import type { Layer } from '../../model/layers.js';
import type { EdgeRecord, Model, PackageRecord } from '../../model/types.js';
import type { FileContext } from '../types.js';
import { driftOf, isLockfileNewer } from './drift.js';
import type { Witness } from './witness.js';

export const witnessOf = memoizeWeakly(async (project: Project): Promise<Witness | DepqueryError> => {
  try {
    return await (await import('./witness.js')).readWitness(project);
  } catch (error) {
    if (error instanceof DepqueryError) return error;
    throw error;
  }
});

/** Each `name@version` that a quick search of the lockfile's text finds. */
const lockedLabels = memoizeWeakly(({ files, manager }: Project): Set<string> => {
  const labels = new Set<string>();
  try {
    const text = files.read(manager.lockfiles.find((file) => files.has(file)) ?? '', 'lockfile') ?? '';
    for (const { groups = {} } of text.matchAll(manager.lockedPattern))
      labels.add(`${groups.alias ?? groups.name}@${groups.version}`);
  } catch (error) {
    if (!(error instanceof DepqueryError)) throw error;
  }
  return labels;
});

/** Marks the extraneous packages that the manager is known to leave there. */
function markIntended({ packages }: Model, project: Project): void {
  const { habits, store } = project.manager;
  for (const record of packages) {
    if (!record.extraneous) continue;
    if (habits.keepsRemoved)
      record.intended = record.path.includes(`node_modules/${store}/`) || record.path.startsWith('../');
    else if (habits.installsIdlePackages) record.intended = lockedLabels(project).has(labelOf(record));
  }
}

function looksWrong({ packages, overrides }: Model, project: Project, install: Tree): boolean {
  // A peer out of range is the manager's own doing, unless a hook changed the range.
  const isSuspect = ({ status, type }: EdgeRecord): boolean =>
    (status === 'missing' || status === 'invalid') && (type !== 'peer' || project.hasHooks === true);
  return (
    packages.some(({ extraneous, intended, deps }) =>
      extraneous ? !intended || project.hasHooks : deps.some(isSuspect),
    ) ||
    overrides.some(({ idle, honoured }) => idle && honoured) ||
    install.instances.some(({ kind, declared }) => kind !== 'installed' && declared?.some(({ unlinked }) => unlinked))
  );
}

/** Corrects the model by the lockfile where that is called for. Gives what the user should be told. */
export async function consultLockfile(model: Model, project: Project, install: Tree): Promise<string[]> {
  markIntended(model, project);
  if (!hasLockfile(project.manager, project.files) || model.meta.installed === 'none') return [];
  const isUnlocked = (record: PackageRecord): boolean =>
    !isOwn(record) &&
    !record.extraneous &&
    !record.bundled &&
    record.path.includes('node_modules/') &&
    !lockedLabels(project).has(labelOf(record));
  const isWrong = looksWrong(model, project, install);
  if (!isWrong && !(isLockfileNewer(project) && model.packages.some(isUnlocked))) return [];
  const witness = await witnessOf(project);
  // Without a readable lockfile, what was seen on disk is still true.
  if (witness instanceof DepqueryError) return [];
  if (isWrong) (await import('./reconcile.js')).reconcile(model, project, install, witness);
  const count = driftOf(model, project, install, witness).filter(({ between }) => between === 'install').length;
  if (count === 0) return [];
  return [
    `The install differs from the lockfile in ${plural(count, 'place')}. Run ${adviceFor(model).install} to correct that. "depquery problems" lists the differences.`,
  ];
}

export async function collectDrift({ model, project, tree }: FileContext): Promise<Layer> {
  const file = project.manager.lockfiles.find((name) => project.files.has(name));
  if (file === undefined || model.meta.installed === 'none') return { drift: [] };
  const witness = await witnessOf(project);
  if (!(witness instanceof DepqueryError)) return { drift: driftOf(model, project, tree, witness) };
  return { drift: [], warnings: [{ path: file, message: `was not compared with the install. ${witness.message}` }] };
}
