import type { Edge, Package } from '../graph/types.js';
import { broughtInBy, shortestChain, sortDepth } from '../graph/walk.js';

export interface Why
  extends Pick<Package, 'name' | 'version' | 'path' | 'dev' | 'optional' | 'bundled' | 'extraneous'> {
  /** Nearest to the project first. */
  dependents: Edge[];
  chain: Package[];
  broughtInBy: Edge[];
}

export function why(pkg: Package): Why {
  const { name, version, path, dev, optional, bundled, extraneous } = pkg;
  const dependents = [...pkg.dependents].sort((a, b) => sortDepth(a.from) - sortDepth(b.from));
  return {
    name,
    version,
    path,
    dev,
    optional,
    bundled,
    extraneous,
    dependents,
    chain: shortestChain(pkg),
    broughtInBy: broughtInBy(pkg),
  };
}
