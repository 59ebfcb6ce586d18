import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { DepqueryError } from '../../base/errors.js';
import { diskFiles } from '../../io/files.js';
import { relativePath } from '../../io/paths.js';
import { readManifest } from '../../io/settings-files.js';
import { causeOf } from '../../io/text.js';
import { MANAGERS } from '../../managers/index.js';
import type { Project } from '../../managers/types.js';
import { loadProject } from './load.js';

export interface FoundProject {
  project: Project;
  /** The path of the workspace that the search started in, if it started in one. */
  workspace: string | null;
}

function realFolder(folder: string): string {
  try {
    const real = realpathSync.native(resolve(folder));
    if (statSync(real).isDirectory()) return real;
  } catch (error) {
    throw new DepqueryError(`${folder}: ${causeOf(error)}.`);
  }
  throw new DepqueryError(`${folder}: is not a folder.`);
}

function ancestors(folder: string): string[] {
  const all = [folder];
  for (let at = folder; dirname(at) !== at; at = dirname(at)) all.push(dirname(at));
  return all;
}

/** A package.json that only sets `type` for the files around it is no project. */
export function isOnlyMarker(folder: string): boolean {
  const fields = Object.keys(readManifest(diskFiles(folder), '.') ?? {});
  return fields.includes('type') && fields.every((field) => field === 'type' || field === 'sideEffects');
}

function hasRootMark(folder: string): boolean {
  return MANAGERS.some(({ rootMarks }) => rootMarks?.some((file) => existsSync(join(folder, file))));
}

export class NoProject extends DepqueryError {}

function nearestProject(start: string, optional: boolean): string {
  const folders = ancestors(start);
  const has = (folder: string, name: string): boolean => existsSync(join(folder, name));
  // Tools leave node_modules/.cache in subfolders, so a bare node_modules counts only with no manifest above it.
  const found =
    folders.find((at) => hasRootMark(at) || (has(at, 'package.json') && !isOnlyMarker(at))) ??
    folders.find((at) => has(at, 'package.json') || has(at, 'node_modules'));
  if (found || optional) return found ?? start;
  throw new NoProject(
    `No package.json or node_modules in ${start} or above it. Run depquery in a project, or name one with -C <folder>.`,
  );
}

async function monorepoAt(folder: string, isMember: boolean): Promise<Project | null> {
  const files = diskFiles(folder);
  try {
    if (!hasRootMark(folder) && !(files.has('package.json') && readManifest(files, '.')?.workspaces)) return null;
  } catch (error) {
    // A broken manifest further up matters only if this project may be a part of it.
    if (isMember && files.has('node_modules')) throw error;
    return null;
  }
  return loadProject(folder, files);
}

/** The nearest project, or the monorepo that lists it as a workspace. With `optional`, any folder will do. */
export async function findProject(cwd: string, { optional = false } = {}): Promise<FoundProject> {
  const nearest = nearestProject(realFolder(cwd), optional);
  const project = await loadProject(nearest, diskFiles(nearest));
  for (const folder of ancestors(nearest).slice(1)) {
    const monorepo = await monorepoAt(folder, project.manager.name === null);
    const workspace = relativePath(folder, nearest);
    if (monorepo?.workspaces.some(({ path }) => path === workspace)) return { project: monorepo, workspace };
  }
  return { project, workspace: null };
}
