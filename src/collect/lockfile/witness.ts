// The lockfile as a witness to an install: it says what the package manager meant to put there.

import { isOwn } from '../../../prepare/graph/walk.js';
import { groupBy } from '../../base/util.js';
import { compareVersions } from '../../base/versions.js';
import type { Tree } from '../../managers/tree.js';
import type { Project } from '../../managers/types.js';
import type { EdgeRecord, Model, PackageRecord } from '../../model/types.js';
import { buildModel } from '../build.js';
import { readLockfile } from './read.js';

export interface Witness {
  model: Model;
  tree: Tree;
  at(path: string | null): PackageRecord | undefined;
  /** The locked packages that an installed one can be. Paths differ between the two, so they go by name and version. */
  twinsOf(record: PackageRecord): PackageRecord[];
}

/** A lockfile has no version for some packages from git or a folder. */
export function isSame(a: PackageRecord | undefined, b: PackageRecord | undefined): boolean {
  if (!a || !b || a.path === b.path)
    return a === b || (a?.path === b?.path && (a?.version === b?.version || b?.version === null));
  if (isOwn(a) || isOwn(b)) return false;
  return a.name === b.name && (b.version === null || compareVersions(a.version, b.version) === 0);
}

export async function readWitness(unlocked: Project): Promise<Witness> {
  const { project, tree } = await readLockfile(unlocked, unlocked.manager);
  const model = await buildModel(project, tree);
  const byPath = new Map(model.packages.map((record) => [record.path, record]));
  const byName = groupBy(model.packages, ({ name }) => name);
  return {
    model,
    tree,
    at: (path) => byPath.get(path ?? ''),
    twinsOf(record) {
      const inPlace = byPath.get(record.path);
      return isSame(record, inPlace)
        ? [inPlace as PackageRecord]
        : (byName.get(record.name) ?? []).filter((twin) => isSame(record, twin));
    },
  };
}

/** The edges of that name in the lockfile. A name can be a peer and a devDependency at once. */
export function lockedEdges(twins: PackageRecord[], { name, type }: EdgeRecord): EdgeRecord[] {
  return twins.flatMap(({ deps }) => {
    const named = deps.filter((edge) => edge.name === name);
    return named.length > 1 ? named.filter((edge) => (edge.type === 'peer') === (type === 'peer')) : named;
  });
}

export function isFaulty({ status }: EdgeRecord): boolean {
  return status === 'invalid' || status === 'missing';
}
