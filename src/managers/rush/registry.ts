import { join } from 'node:path';
import type { Network } from '../network.js';
import { network as ofPnpm } from '../pnpm/registry.js';

/** Rush hands pnpm the .npmrc in its own folder, and not the one at the top of the repository. */
export const network: Network = {
  marks: [],
  read: ({ project, ...rest }) =>
    ofPnpm.read({ ...rest, project: { ...project, root: join(project.root, 'common', 'config', 'rush') } }),
};
