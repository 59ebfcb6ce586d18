// One side of a comparison: a saved model, a folder or a git ref.

import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { findWorkspace } from '../../prepare/graph/scope.js';
import { DepqueryError } from '../base/errors.js';
import { findProject } from '../collect/project/find.js';
import { loadProject } from '../collect/project/load.js';
import { readLockedProject, readProject, type Source } from '../collect/source.js';
import { gitFiles } from '../io/git.js';
import type { Model } from '../model/types.js';
import { absentSource } from './absent-base.js';
import { readFilled } from './fill.js';
import type { AllOptions } from './open.js';
import { readSource } from './open.js';
import { openSession, type Session, type SessionOptions } from './session.js';

/** A saved model, or the name of a model's file, a project's folder or a git ref. */
export type Side = Model | string;

export async function readSide(side: Side, options: AllOptions): Promise<Source> {
  const { cwd = '.', lockfile } = options;
  if (typeof side !== 'string' || (existsSync(side) && !statSync(side).isDirectory()))
    return readSource({ model: side });
  // A branch may share its name with a folder, such as `docs`; only a project's folder wins.
  const isProject = ['package.json', 'node_modules'].some((name) => existsSync(join(side, name)));
  if (isProject) return readFilled((fill) => readProject({ cwd: side, lockfile, fill }), options);
  const { project, workspace } = await findProject(cwd);
  const files = gitFiles(project.root, side);
  if (files) {
    const then = await loadProject(project.root, files);
    return (await absentSource(then)) ?? readFilled((fill) => readLockedProject(then, workspace, { fill }), options);
  }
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
