import type { Manifest } from '../model/types.js';
import { createCleaner } from './manifest/clean.js';
import type { Project } from './project/load.js';
import type { Instance } from './types.js';

/** The root and the workspaces, which every reader starts from. */
export function ownInstances(project: Project): Instance[] {
  const clean = createCleaner(project.root);
  const instance = (path: string, manifest: Manifest): Instance => ({
    path,
    kind: path === '.' ? 'root' : 'workspace',
    manifest: clean.manifest({ ...manifest }),
    bundled: false,
  });
  return [
    instance('.', project.manifest ?? {}),
    ...project.workspaces.map(({ path, manifest }) => instance(path, manifest)),
  ];
}
