import type { Layer } from '../../model/layers.js';
import { asPublished } from '../../model/manifest/as-published.js';
import type { Warning } from '../../model/types.js';
import type { FileContext } from '../types.js';

/** The whole manifests. They are read a second time if the scan kept only their essentials. */
export function collectManifests({ model, tree }: FileContext): Layer {
  const warnings: Warning[] = [];
  const kept = new Map(tree.instances.map(({ path, manifest }) => [path, manifest]));
  const packages = model.packages.map(({ kind, path, unrecorded }) => {
    if (kind !== 'installed' || unrecorded) return undefined;
    const manifest = tree.wholeManifest ? tree.wholeManifest(path, warnings) : kept.get(path);
    if (!manifest) warnings.push({ path: `${path}/package.json`, message: 'is missing' });
    return { packageJson: asPublished(manifest ?? {}) };
  });
  return { packages, warnings };
}
