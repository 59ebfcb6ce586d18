import { join } from 'node:path';
import type { Warning } from '../../model/types.js';
import { addWarnings } from '../build.js';
import { readInstalledManifest } from '../disk/manifest.js';
import { createCleaner } from '../manifest/clean.js';
import { relativePath } from '../paths.js';
import type { FileContext } from '../types.js';

/** Puts the whole manifests into a model that was built from their essentials. */
export function collectManifests({ model, store, project }: FileContext): void {
  const clean = createCleaner(project.root);
  const warnings: Warning[] = [];
  const warn = (file: string, message: string): number =>
    warnings.push({ path: relativePath(project.root, file), message });
  for (const record of model.packages) {
    if (record.kind !== 'installed') continue;
    const folder = store.folderOf(record.path) as string;
    const manifest = readInstalledManifest(folder, clean, warn);
    if (!manifest) warn(join(folder, 'package.json'), 'is missing');
    record.packageJson = manifest ?? {};
  }
  addWarnings(model, warnings);
}
