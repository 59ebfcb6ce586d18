// The tree that a plan starts from. It has to be whole, and to have its peers.

import { buildModel } from '../../collect/build.js';
import { findProject, NoProject } from '../../collect/project/find.js';
import { lockedInstances } from '../../managers/common/locked-tree.js';
import { hasLockfile } from '../../managers/detect.js';
import type { AllOptions } from '../open.js';
import { openProject, readSource, sessionOptionsFor } from '../open.js';
import type { Session } from '../session.js';
import { openSession } from '../session.js';

async function emptyProject(options: AllOptions): Promise<Session> {
  const { project } = await findProject(options.cwd ?? '.', { optional: true });
  const tree = lockedInstances(project).toTree(() => null, ['licenses', 'engines', 'installScripts'], {
    source: 'disk',
  });
  const source = { model: await buildModel(project, tree), project, install: null, workspace: null, notices: [] };
  return openSession(source, sessionOptionsFor(source, options));
}

/** Reads the project again if what `session` read will not do. */
export async function wholeTree(session: Session, options: AllOptions): Promise<Session> {
  const { project } = session.source;
  const { installed, leftOut, source, lacksPeers } = session.base.meta;
  const isPartial = source === 'disk' && (installed === 'production' || leftOut !== undefined);
  if (!project || !(lacksPeers || (isPartial && hasLockfile(project.manager, project.files)))) return session;
  if (lacksPeers && session.options.include?.online) return session;
  options.notice?.(
    lacksPeers
      ? 'This lockfile does not record peers, so the registry is asked about every package.'
      : 'Only a part of the project is installed, so this starts from the lockfile.',
  );
  const read = await readSource({ ...options, lockfile: true, online: options.online || lacksPeers });
  return wholeTree(
    openSession(read, { ...session.options, include: { online: options.online || lacksPeers } }),
    options,
  );
}

export async function openForPlan(options: AllOptions): Promise<Session> {
  try {
    return await openProject(options);
  } catch (error) {
    if (error instanceof NoProject) return emptyProject(options);
    throw error;
  }
}
