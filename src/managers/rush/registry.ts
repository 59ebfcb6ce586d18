import { join } from 'node:path';
import type { Network } from '../network.js';
import { network as ofPnpm } from '../pnpm/registry.js';
import type { ProjectBase } from '../types.js';

/** Rush hands pnpm the .npmrc in its own folder or a subspace's, and not the one at the top of the repository. */
function settingsFolder({ root, files }: ProjectBase): string {
  const inSubspace = 'common/config/subspaces/default';
  return join(root, files.has(`${inSubspace}/.npmrc`) ? inSubspace : 'common/config/rush');
}

export const network: Network = {
  marks: [],
  read: ({ project, ...rest }) => ofPnpm.read({ ...rest, project: { ...project, root: settingsFolder(project) } }),
};
