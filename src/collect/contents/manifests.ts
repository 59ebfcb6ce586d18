import { join } from 'node:path';
import { relativePath } from '../../io/paths.js';
import type { Layer } from '../../model/layers.js';
import { asPublished } from '../../model/manifest/as-published.js';
import type { Warning } from '../../model/types.js';
import { readInstalledManifest } from '../disk/manifest.js';
import type { FileContext } from '../types.js';

/** The whole manifests. They are read a second time if the scan kept only their essentials. */
export function collectManifests({ model, store, project, tree }: FileContext): Layer {
  const warnings: Warning[] = [];
  const warn = (file: string, message: string): number =>
    warnings.push({ path: relativePath(project.root, file), message });
  const kept = new Map(tree.lean ? [] : tree.instances.map(({ path, manifest }) => [path, manifest]));
  const packages = model.packages.map(({ kind, path, unrecorded }) => {
    if (kind !== 'installed' || unrecorded) return undefined;
    const folder = store.folderOf(path) as string;
    const manifest = kept.get(path) ?? readInstalledManifest(folder, warn);
    if (!manifest) warn(join(folder, 'package.json'), 'is missing');
    return { packageJson: asPublished(manifest ?? {}) };
  });
  return { packages, warnings };
}
