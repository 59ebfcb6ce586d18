import { fieldOf } from '../../model/manifest/identity.js';
import type { Manifest } from '../../model/types.js';

/**
 * What the graph is built from. Keeping thousands of whole manifests alive costs more in garbage
 * collection than parsing them a second time does, and most queries never look at one.
 */
export function essentialsOf(manifest: Manifest): Manifest {
  return {
    name: fieldOf(manifest, 'name'),
    version: fieldOf(manifest, 'version'),
    license: fieldOf(manifest, 'license') ?? manifest.licenses ?? manifest.licence,
    engines: fieldOf(manifest, 'engines'),
    os: fieldOf(manifest, 'os'),
    cpu: fieldOf(manifest, 'cpu'),
    dependencies: fieldOf(manifest, 'dependencies'),
    optionalDependencies: fieldOf(manifest, 'optionalDependencies'),
    peerDependencies: fieldOf(manifest, 'peerDependencies'),
    peerDependenciesMeta: fieldOf(manifest, 'peerDependenciesMeta'),
    bundleDependencies: fieldOf(manifest, 'bundleDependencies') ?? fieldOf(manifest, 'bundledDependencies'),
  };
}
