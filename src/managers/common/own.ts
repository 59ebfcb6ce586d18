import type { Instance } from '../tree.js';
import type { Project } from '../types.js';
import { declaredIn } from './declared.js';

/** The root and the workspaces, which every reader starts from. */
export function ownInstances({ manifest, workspaces, manager, ownDependencies }: Project): Instance[] {
  return [{ path: '.', manifest: manifest ?? {} }, ...workspaces].map((workspace) => ({
    ...workspace,
    kind: workspace.path === '.' ? 'root' : 'workspace',
    bundled: false,
    declared: ownDependencies?.(workspace, declaredIn(workspace.manifest, true, manager.habits)),
  }));
}
