import type { Instance } from '../tree.js';
import type { Project } from '../types.js';

/** The root and the workspaces, which every reader starts from. */
export function ownInstances({ manifest, workspaces }: Project): Instance[] {
  return [
    { path: '.', kind: 'root', manifest: manifest ?? {}, bundled: false },
    ...workspaces.map((workspace): Instance => ({ ...workspace, kind: 'workspace', bundled: false })),
  ];
}
