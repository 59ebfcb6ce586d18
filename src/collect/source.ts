// Where a model comes from: an install, a lockfile or a saved file.
import { DepqueryError } from '../../prepare/errors.js';
import type { Model } from '../model/types.js';
import { buildModel } from './build.js';
import { readDisk } from './disk/reader.js';
import { findProject } from './project/find.js';
import type { Project } from './project/load.js';
import type { PackageStore, Tree } from './types.js';

export interface Source {
  model: Model;
  /** Null for a saved model. */
  project: Project | null;
  /** Null where there are no package files to look at. */
  store: PackageStore | null;
  /** The workspace that the search for the project started in. */
  workspace: string | null;
  /** What the user should know about how it was read. */
  notices: string[];
}

export interface ReadOptions {
  cwd: string;
  scanner?: 'builtin' | 'discoveryjs';
  /** True reads the lockfile, false the install. Unset, the lockfile is read when nothing is installed. */
  lockfile?: boolean;
}

async function readInstall(project: Project, scanner: ReadOptions['scanner']): Promise<Tree> {
  if (scanner === 'discoveryjs') return (await import('./disk/discoveryjs.js')).readWithDiscoveryjs(project);
  if (['.pnp.cjs', '.pnp.data.json'].some((file) => project.files.has(file))) {
    throw new DepqueryError("This project uses Yarn Plug'n'Play, which depquery cannot read yet.");
  }
  return readDisk(project);
}

export async function readProject({ cwd, scanner }: ReadOptions): Promise<Source> {
  const { project, workspace } = await findProject(cwd);
  const tree = await readInstall(project, scanner);
  return { model: await buildModel(project, tree), project, store: tree.store, workspace, notices: [] };
}

export function savedSource(model: Model): Source {
  return { model, project: null, store: null, workspace: null, notices: [] };
}
