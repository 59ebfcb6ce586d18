import { DepqueryError } from '../../base/errors.js';
import { labelOf } from '../../base/format.js';
import type { Project } from '../../managers/types.js';
import type { Model } from '../../model/types.js';
import { resolveLinks } from '../edges/resolve.js';
import { readLockfile } from './read.js';

/**
 * Yarn installs what a package bundles a second time, and the dependencies of packages for other platforms.
 * Nothing loads those, but they are no fault of the project. The lockfile tells them from real leftovers.
 */
export async function markIntended(unlocked: Project, model: Model): Promise<void> {
  try {
    const { project, tree } = await readLockfile(unlocked, unlocked.manager);
    await resolveLinks(project, tree);
    const wanted = new Set(tree.instances.map(({ manifest }) => `${manifest.name}@${manifest.version}`));
    for (const record of model.packages) record.intended = record.extraneous && wanted.has(labelOf(record));
  } catch (error) {
    // Without a readable lockfile they stay plain extraneous packages, which is still true.
    if (!(error instanceof DepqueryError)) throw error;
  }
}
