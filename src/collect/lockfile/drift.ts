// Where an install is not what its lockfile says.

import { isDevEdge } from '../../../prepare/graph/flags.js';
import { isOwn } from '../../../prepare/graph/walk.js';
import type { Tree } from '../../managers/tree.js';
import type { Project } from '../../managers/types.js';
import type { Drift, Model, PackageRecord } from '../../model/types.js';
import type { Witness } from './witness.js';
import { isFaulty, isSame, lockedEdges } from './witness.js';

function versionText(record: PackageRecord | undefined): string | null {
  return record ? (record.version ?? record.path) : null;
}

/** Whether a lockfile was written after the install. Without a sign of when that was, it may have been. */
export function isLockfileNewer({ files, manager }: Project): boolean {
  const latest = (paths: string[]): number => Math.max(0, ...paths.map((path) => files.modified?.(path) ?? 0));
  return latest(manager.lockfiles) >= (latest(manager.installMarks) || latest(['node_modules']));
}

function edgeDrift({ packages, meta }: Model, { peers }: Project, witness: Witness): Drift[] {
  const byPath = new Map(packages.map((record) => [record.path, record]));
  return packages.flatMap((record) => {
    if (record.extraneous || record.bundled || meta.leftOut?.includes(record.path)) return [];
    const twins = witness.twinsOf(record);
    return record.deps.flatMap((edge): Drift[] => {
      // A workspace gets its peer anew from each dependent, and those edges are compared.
      if (edge.type === 'peer' && isOwn(record) && peers.provider === 'dependent') return [];
      const found = byPath.get(edge.resolved ?? '');
      const locked = lockedEdges(twins, edge);
      const targets = locked.map(({ resolved }) => witness.at(resolved));
      if (locked.length === 0 || targets.some((target) => isSame(found, target))) return [];
      const target = targets.find(Boolean);
      // Another platform's package, or a development dependency in a production-only install.
      if (!found && (edge.optional || (meta.installed === 'production' && isDevEdge(edge, record)))) return [];
      if (found && (found.bundled || (meta.installed === 'production' && edge.type === 'dev'))) return [];
      // Which copy a peer gets depends on the layout, and Node also finds one that nobody gave.
      const isPeer = edge.type === 'peer' || locked.some(({ type }) => type === 'peer');
      if (isPeer && (!target || (found ? witness.twinsOf(found).length > 0 : edge.status !== 'missing'))) return [];
      if (!target && locked.some((other) => !isFaulty(other))) return [];
      return [
        {
          between: 'install',
          from: record.path,
          name: edge.name,
          locked: versionText(target),
          found: versionText(found),
        },
      ];
    });
  });
}

/** What an earlier lockfile had and this one has not. */
function removals({ packages }: Model, { install }: { install: Tree }, witness: Witness): Drift[] {
  const root = install.instances[0];
  const isLinked = ({ name, path }: PackageRecord): boolean => install.resolve(root, name ?? '')?.path === path;
  return packages
    .filter(
      (record) =>
        record.extraneous &&
        !record.bundled &&
        witness.twinsOf(record).length === 0 &&
        (!record.intended || isLinked(record)),
    )
    .map((record) => ({
      between: 'install',
      from: '.',
      name: record.name ?? record.path,
      locked: null,
      found: versionText(record),
    }));
}

/** What the lockfile has and no manifest leads to any more. */
function leftovers({ model }: Witness): Drift[] {
  const idle = model.packages.filter(({ extraneous, intended }) => extraneous && !intended);
  const needed = new Set(idle.flatMap(({ deps }) => deps.map(({ resolved }) => resolved)));
  const isExplained = ({ name }: PackageRecord): boolean => model.drift?.some((item) => item.name === name) ?? false;
  return idle
    .filter((record) => !needed.has(record.path) && !isExplained(record))
    .map((record) => ({
      between: 'manifest',
      from: '.',
      name: record.name ?? record.path,
      locked: versionText(record),
      found: null,
    }));
}

export function driftOf(model: Model, project: Project, install: Tree, witness: Witness): Drift[] {
  const changed = edgeDrift(model, project, witness);
  // Otherwise somebody put them there by hand, and they are plain extraneous packages.
  const removed = changed.length > 0 || isLockfileNewer(project) ? removals(model, { install }, witness) : [];
  return [...changed, ...removed, ...(witness.model.drift ?? []), ...leftovers(witness)];
}
