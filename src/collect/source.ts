// Where a model comes from: an install, a lockfile or a saved file.

import { isOwn } from '../../prepare/graph/walk.js';
import { hasLockfile } from '../managers/detect.js';
import { MANAGERS } from '../managers/index.js';
import type { Tree } from '../managers/tree.js';
import type { Project } from '../managers/types.js';
import { withLayer } from '../model/layers.js';
import type { Model } from '../model/types.js';
import { buildModel } from './build.js';
import type { HeadStart } from './contents/head-start.js';
import { readDisk } from './disk/reader.js';
import { consultLockfile } from './lockfile/consult.js';
import { readLockfile } from './lockfile/read.js';
import { findProject } from './project/find.js';
import { lernaNotices } from './project/notices.js';
import type { Install } from './types.js';

export interface Source {
  /** As it was read, credentials and all. Only a session's copy of it may be shown. */
  model: Model;
  /** Null for a saved model. */
  project: Project | null;
  /** Null for a lockfile too. */
  install: Install | null;
  /** There is no install, but the project's own files are on disk, as those of a git ref are not. */
  hasOwnFiles?: boolean;
  /** The workspace that the search for the project started in. */
  workspace: string | null;
  /** What the user should know about how it was read. */
  notices: string[];
  headStart?: HeadStart;
}

export interface ReadOptions {
  cwd: string;
  scanner?: 'builtin' | 'discoveryjs';
  /** True reads the lockfile, false the install. Unset, the lockfile is read when nothing is installed. */
  lockfile?: boolean;
  /** Read only the root and the workspaces, as if nothing were installed. */
  manifestsOnly?: boolean;
  /** Sizes will be asked for, so measuring can start at once. */
  expectSizes?: boolean;
  /** Whole manifests will probably not be asked for, so they are read again if they are. */
  lean?: boolean;
  /** Nothing but the direct dependencies will be looked at, so the rest need not be read. */
  directOnly?: boolean;
  /** Adds what a lockfile does not record to its tree, before the edges are judged. */
  fill?(project: Project, tree: Tree): Promise<void>;
}

async function readInstall(
  project: Project,
  { scanner, manifestsOnly, lean, directOnly }: ReadOptions,
): Promise<Install> {
  if (manifestsOnly) return readDisk(project, { listed: [] });
  if (scanner === 'discoveryjs') return (await import('./disk/discoveryjs.js')).readWithDiscoveryjs(project);
  const { manager, files } = project;
  if (manager.usesPnp?.(files)) return (await import('./pnp/reader.js')).readPnp(project, lean);
  return readDisk(project, { directOnly, lean });
}

export async function readLockedProject(
  unlocked: Project,
  workspace: string | null,
  { fill }: Pick<ReadOptions, 'fill'> = {},
  reason = '',
): Promise<Source> {
  const { project, tree, file, notices } = await readLockfile(unlocked);
  await fill?.(project, tree);
  let model = await buildModel(project, tree);
  // A session collects nothing from a commit, whose only use is a comparison. That reads the origins anyway.
  if (!project.files.modified)
    model = withLayer(
      model,
      'origins',
      await (await import('./origins/collect.js')).collectOrigins({ model, project }),
    );
  return {
    model,
    project,
    install: null,
    workspace,
    notices: [
      ...(reason ? [`${reason}, so this is read from ${file}.`] : []),
      ...notices,
      ...(await lernaNotices(project)),
    ],
  };
}

/** A repository may hold a node_modules of its own, as test files or as packages that it ships. That is no install. */
function isInstalled({ files, manager }: Project, { meta, packages }: Model): boolean {
  if (meta.installed === 'none') return false;
  if (manager.installMarks.some((file) => files.has(file))) return true;
  const own = packages.filter(isOwn);
  const missing = own.flatMap(({ deps }) => deps.filter(({ status, type }) => status === 'missing' && type !== 'peer'));
  // Every install links the workspaces.
  return files.has('node_modules')
    ? !missing.some((edge) => own.some(({ name }) => name === edge.name))
    : missing.length === 0;
}

export async function readProject(options: ReadOptions): Promise<Source> {
  const { project, workspace } = await findProject(options.cwd);
  if (options.lockfile) return { ...(await readLockedProject(project, workspace, options)), hasOwnFiles: true };

  const early = options.expectSizes && project.files.has('node_modules');
  const headStart = early ? (await import('./contents/head-start.js')).startMeasuring(project.root) : undefined;
  const install = await readInstall(project, options);
  const model = await buildModel(project, install);
  const mayFallBack = options.lockfile === undefined && !options.manifestsOnly && !options.scanner;
  if (mayFallBack && !isInstalled(project, model) && MANAGERS.some((manager) => hasLockfile(manager, project.files))) {
    return { ...(await readLockedProject(project, workspace, options, 'Nothing is installed')), hasOwnFiles: true };
  }
  const notices = options.manifestsOnly || options.scanner ? [] : await consultLockfile(model, project, install);
  return { model, project, install, workspace, notices: [...notices, ...(await lernaNotices(project))], headStart };
}

export function savedSource(model: Model): Source {
  return { model, project: null, install: null, workspace: null, notices: [] };
}
