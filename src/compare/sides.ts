// One side of a comparison: a saved model, a folder or a git ref.
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type Changes, changesBetween } from '../../prepare/analyses/changes.js';
import { DepqueryError } from '../../prepare/errors.js';
import { findWorkspace } from '../../prepare/graph/scope.js';
import { findProject } from '../collect/project/find.js';
import { loadProject } from '../collect/project/load.js';
import { openSession, type Session, type SessionOptions } from '../collect/session.js';
import { type ReadOptions, readLockedProject, readProject, type Source, savedSource } from '../collect/source.js';
import { readModel } from '../model/read.js';
import { gitFiles } from './git.js';

export async function readSide(side: string, { cwd, lockfile }: ReadOptions): Promise<Source> {
  if (existsSync(side) && !statSync(side).isDirectory()) return savedSource(readModel(side));
  // A branch may share its name with a folder, such as `docs`; only a project's folder wins.
  const isProject = ['package.json', 'node_modules'].some((name) => existsSync(join(side, name)));
  if (isProject) return readProject({ cwd: side, lockfile });
  const { project, workspace } = await findProject(cwd);
  const files = gitFiles(project.root, side);
  if (files) return readLockedProject(await loadProject(project.root, files), workspace);
  throw new DepqueryError(
    `"${side}" is not a saved model, a project's folder or a git ref. In a shallow clone, fetch the ref first.`,
  );
}

/** A workspace that the earlier side does not have yet had no dependencies then. */
export function openBase(source: Source, options: SessionOptions): Session {
  const workspace = options.scope?.workspace;
  try {
    if (workspace !== undefined) findWorkspace(source.model, workspace);
    return openSession(source, options);
  } catch {
    const [root] = source.model.packages;
    const model = { ...source.model, packages: [{ ...root, deps: [] }], overrides: [], warnings: [] };
    return openSession({ ...source, model }, { ...options, scope: {} });
  }
}

export async function compareSessions(before: Session, after: Session): Promise<Changes> {
  for (const session of [before, after]) {
    if (session.source.model.meta.installed === 'none') {
      throw new DepqueryError('One side has nothing installed and no lockfile, so there is nothing to compare.');
    }
    await session.collect(['entries', 'sizes']);
  }
  return changesBetween(before.graph(), after.graph());
}
