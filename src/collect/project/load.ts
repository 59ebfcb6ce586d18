import type { ProjectFiles } from '../../io/files.js';
import { readManifest } from '../../io/settings-files.js';
import { detectManager, versionOfManager } from '../../managers/detect.js';
import type { Manager, Project, ProjectBase } from '../../managers/types.js';

/** `manager` settles which one's rules to read the project by, where the files alone would say another. */
export async function loadProject(root: string, files: ProjectFiles, chosen?: Manager): Promise<Project> {
  const usual = readManifest(files, '.');
  const manager = chosen ?? detectManager(files, usual);
  const manifest = usual ?? (await manager.readManifest?.(files, '.')) ?? null;
  const base: ProjectBase = { root, files, manifest, version: versionOfManager(manager, files, manifest) };
  return { ...base, manager, ...(await manager.readConfig(base)) };
}
