import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { DepqueryError, messageOf } from '../../base/errors.js';
import type { Project } from '../../managers/types.js';
import type { Install } from '../types.js';
import { readDisk } from './reader.js';

/** A second opinion on which instances there are. Edges and all the rest come from our own pipeline. */
export async function readWithDiscoveryjs(project: Project): Promise<Install> {
  const { default: scan } = await import('@discoveryjs/node-modules');
  const found = await scan(project.root).catch((error: unknown) => {
    throw new DepqueryError(`@discoveryjs/node-modules could not scan this project: ${messageOf(error)}`);
  });
  // It leaves `path` unset for a manifest it could not parse.
  const folders = found.flatMap(({ path }) =>
    path === undefined ? [] : [realpathSync.native(join(project.root, path))],
  );
  return readDisk(project, { listed: folders });
}
