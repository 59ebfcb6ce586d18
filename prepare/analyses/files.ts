import { DepqueryError } from '../../src/base/errors.js';
import { labelOf } from '../../src/base/format.js';
import { compareText, memoizeWeakly, sum } from '../../src/base/util.js';
import { internalsOf } from '../graph/internals.js';
import { need } from '../graph/topics.js';
import type { Graph, Package, Readme } from '../graph/types.js';
import { type PackageRef, refOf } from '../query/plain.js';
import { type Bin, binsOf } from './bins.js';

/** A file, or a folder (ending in `/`) that stands for all within it. */
export interface FileEntry {
  path: string;
  size: number;
  files: number;
}

export interface PackageFiles extends PackageRef {
  size: number;
  count: number;
  files: FileEntry[];
  bundled: Package[];
  bins: (Bin & { links: string[] })[];
}

export function filesOf(pkg: Package, depth: number): PackageFiles {
  const { host, graph } = internalsOf(pkg);
  if (!host.files) {
    throw new DepqueryError(
      `The files of ${labelOf(pkg)} are not in a saved model or a lockfile. Run this on an install.`,
    );
  }
  need(pkg, 'manifests');
  const all = host.files(pkg.path);
  const entries = new Map<string, FileEntry>();
  for (const { file, size } of all) {
    const parts = file.split('/');
    const path = parts.length > depth ? `${parts.slice(0, depth).join('/')}/` : file;
    const entry = entries.get(path) ?? { path, size: 0, files: 0 };
    entries.set(path, { path, size: entry.size + size, files: entry.files + 1 });
  }
  const links = host.linkedBins?.(pkg.path) ?? [];
  return {
    ...refOf(pkg),
    size: sum(all, ({ size }) => size),
    count: all.length,
    files: [...entries.values()].sort((a, b) => b.size - a.size || compareText(a.path, b.path)),
    bundled: graph.packages.filter(({ bundled, path }) => bundled && path.startsWith(`${pkg.path}/`)),
    bins: binsOf(pkg).map((bin) => ({ ...bin, links: links.filter((link) => link.endsWith(`/${bin.name}`)) })),
  };
}

const savedReadmes = memoizeWeakly((graph: Graph): Map<string, Readme> => {
  const { readmes = [] } = internalsOf(graph).model;
  return new Map(readmes.flatMap(({ file, text, paths }) => paths.map((path) => [path, { file, text }])));
});

export interface PackageReadme extends PackageRef {
  /** Both null if the package ships no README. */
  file: string | null;
  text: string | null;
}

export function readmeOf(pkg: Package): PackageReadme {
  const { host, graph } = internalsOf(pkg);
  if (!host.readme) need(pkg, 'readmes');
  const readme = host.readme ? host.readme(pkg.path) : savedReadmes(graph).get(pkg.path);
  return { ...refOf(pkg), file: readme?.file ?? null, text: readme?.text ?? null };
}
