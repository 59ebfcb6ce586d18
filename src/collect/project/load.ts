import { DepqueryError } from '../../../prepare/errors.js';
import type { Manifest } from '../../model/types.js';
import type { ProjectFiles } from './files.js';
import { detectManager, type Manager } from './manager.js';
import { readManifest, readYamlSettings, type Settings } from './settings.js';
import { findWorkspaces, workspacePatterns } from './workspaces.js';

/** What a project says of itself, before anything installed is read. */
export interface Project {
  /** The real, absolute path. */
  root: string;
  files: ProjectFiles;
  manifest: Manifest | null;
  workspaces: { path: string; manifest: Manifest }[];
  manager: Manager;
  /** pnpm-workspace.yaml and .yarnrc.yml; empty if absent. */
  pnpmSettings: Settings;
  yarnSettings: Settings;
}

export async function loadProject(root: string, files: ProjectFiles): Promise<Project> {
  const manifest = readManifest(files, '.');
  const pnpmSettings = await readYamlSettings(files, 'pnpm-workspace.yaml');
  const yarnSettings = await readYamlSettings(files, '.yarnrc.yml');
  const paths = await findWorkspaces(files, workspacePatterns(manifest, pnpmSettings));
  const workspaces = paths.map((path) => {
    const found = readManifest(files, path);
    if (found === null) throw new DepqueryError(`${files.label(`${path}/package.json`)}: cannot be read.`);
    return { path, manifest: found };
  });
  const manager = detectManager(files, manifest);
  return {
    root,
    files,
    manifest,
    workspaces,
    manager,
    pnpmSettings: pnpmSettings ?? {},
    yarnSettings: yarnSettings ?? {},
  };
}
