import type { Manifest } from '../../model/types.js';

/**
 * What the graph is built from. Keeping thousands of whole manifests alive costs more in garbage
 * collection than parsing them a second time does, and most queries never look at one.
 */
export function essentialsOf(manifest: Manifest): Manifest {
  return {
    name: manifest.name,
    version: manifest.version,
    license: manifest.license ?? manifest.licenses ?? manifest.licence,
    engines: manifest.engines,
    os: manifest.os,
    cpu: manifest.cpu,
    dependencies: manifest.dependencies,
    optionalDependencies: manifest.optionalDependencies,
    peerDependencies: manifest.peerDependencies,
    peerDependenciesMeta: manifest.peerDependenciesMeta,
    bundleDependencies: manifest.bundleDependencies ?? manifest.bundledDependencies,
  };
}
