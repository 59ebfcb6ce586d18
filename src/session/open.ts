// From what the user asked for to a session.

import { resolve } from 'node:path';
import type { Scope } from '../../prepare/graph/scope.js';
import { findWorkspace, matchWorkspaces } from '../../prepare/graph/scope.js';
import { isOwn } from '../../prepare/graph/walk.js';
import { DepqueryError } from '../base/errors.js';
import { listSome, plural } from '../base/format.js';
import { stringsOf, unique } from '../base/util.js';
import type { ReadOptions, Source } from '../collect/source.js';
import { readProject, savedSource } from '../collect/source.js';
import type { Progress } from '../collect/types.js';
import { relativePath } from '../io/paths.js';
import { adviceFor } from '../managers/index.js';
import type { Model } from '../model/types.js';
import type { NetworkOptions } from '../registry/settings.js';
import { readFilled } from './fill.js';
import { settingsFor } from './find-settings.js';
import type { Session, SessionOptions } from './session.js';
import { openSession } from './session.js';

export interface OpenOptions extends NetworkOptions, Scope {
  /** A folder in the project. The default is the current one. */
  cwd?: string;
  /** A saved model, or the path of one, to read in place of a project. */
  model?: Model | string;
  /** Read the lockfile (true) or the install (false). The default is the lockfile only when nothing is installed. */
  lockfile?: boolean;
  /** Add registry data to the model, and fill in what a lockfile lacks. Without it, only a query that reads such data asks. */
  online?: boolean;
  /** The same for every package's imports, and for READMEs. */
  imports?: boolean;
  readmes?: boolean;
  /** A settings file, in place of the project's. */
  config?: string;
}

/** What only the command sets. */
export interface ClientOptions extends Omit<ReadOptions, 'cwd' | 'lockfile'> {
  /** When started inside a workspace, look only at that one. */
  followCwd?: boolean;
  progress?: Progress;
  notice?(message: string): void;
}

export type AllOptions = OpenOptions & ClientOptions;

export async function readSource({ cwd = '.', model, ...options }: AllOptions): Promise<Source> {
  if (model === undefined) return readFilled((fill) => readProject({ ...options, cwd, fill }), options);
  if (options.lockfile || options.scanner)
    throw new DepqueryError(`--model and --${options.lockfile ? 'lockfile' : 'scanner'} are two sources; give one.`);
  return savedSource((await import('./read-model.js')).readModel(model));
}

/** `workspace` is a name, a path from the project's root, or a path from where the user stands. */
function workspaceAsked({ model, project }: Source, { workspace, cwd = '.' }: OpenOptions): string | undefined {
  const candidates = model.packages.filter(isOwn);
  if (workspace === undefined || !project || candidates.some(({ name }) => name === workspace)) return workspace;
  const fromHere = relativePath(project.root, resolve(cwd, workspace));
  return candidates.some(({ path }) => path === fromHere) ? fromHere : workspace;
}

/** Those given, or else those in the settings. A name that matches nothing would silently leave nothing out. */
function excludedWorkspaces({ model, project }: Source, options: AllOptions): string[] {
  const { excludeWorkspaces: given, config, notice, manifestsOnly } = options;
  if (given) for (const wanted of given) findWorkspace(model, wanted);
  if (given || manifestsOnly) return given ?? [];
  const patterns = stringsOf(settingsFor(project, config)?.value.excludeWorkspaces);
  const count = unique(patterns.flatMap((wanted) => matchWorkspaces(model, wanted))).length;
  if (count > 0)
    notice?.(
      `${plural(count, 'workspace is', 'workspaces are')} left out, as "excludeWorkspaces" in the settings says.`,
    );
  return patterns;
}

export function scopeOf(source: Source, options: AllOptions): Scope {
  const { prod, followCwd, notice } = options;
  const workspace = workspaceAsked(source, options);
  if (workspace !== undefined || source.workspace === null || !followCwd)
    return { prod, workspace, excludeWorkspaces: excludedWorkspaces(source, options) };
  const root = relativePath(process.cwd(), source.project?.root ?? '.');
  notice?.(`In workspace ${source.workspace}. For the whole monorepo, pass -C ${root}`);
  return { prod, workspace: source.workspace };
}

function installNotice(model: Model, { prod }: Scope): string[] {
  const { installed, leftOut, plan } = model.meta;
  if (plan) {
    const words = [...plan.packages, ...plan.remove.map((name) => `--remove ${name}`)];
    return [`This model is a plan, not an install. It is the estimate of "depquery plan ${words.join(' ')}".`];
  }
  if (leftOut) return [`Only a part of the monorepo is installed. Not installed: ${listSome(leftOut, 3)}.`];
  if (installed === 'none') return [`Nothing is installed. Run ${adviceFor(model).install}.`];
  return installed === 'production' && !prod ? ['This is a production-only install: devDependencies are absent.'] : [];
}

export function sessionOptionsFor({ project }: Source, options: AllOptions): SessionOptions {
  const { cwd = '.', registry, offline, online, imports, readmes, progress } = options;
  // A saved model may be somebody else's, so its names go to a registry only on request.
  const mayAsk = project !== null || online || offline || registry !== undefined;
  return { progress, include: { online, imports, readmes }, network: mayAsk ? { cwd, registry, offline } : undefined };
}

export async function openProject(options: AllOptions): Promise<Session> {
  const source = await readSource(options);
  const notices = options.manifestsOnly ? [] : [...source.notices, ...installNotice(source.model, options)];
  for (const message of notices) options.notice?.(message);
  return openSession(source, { ...sessionOptionsFor(source, options), scope: scopeOf(source, options) });
}
