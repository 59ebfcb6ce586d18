// The place in the project's own files that a finding is about.

import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import type { Identified } from '../../prepare/check/findings.js';
import { recordOf } from '../../prepare/graph/internals.js';
import type { Edge, Package } from '../../prepare/graph/types.js';
import { isOwn, lastEdge } from '../../prepare/graph/walk.js';
import { memoize } from '../base/util.js';
import type { ProjectFiles } from '../io/files.js';
import { joinPath } from '../io/paths.js';
import { DENO_FILES } from '../managers/deno/config.js';
import type { EdgeType } from '../model/types.js';

/** A line without its indentation. Lines and columns count from 1, and `endColumn` is the one after the last. */
export interface Spot {
  file: string;
  line: number;
  startColumn: number;
  endColumn: number;
}

const SECTIONS: Record<EdgeType, string> = {
  prod: 'dependencies',
  dev: 'devDependencies',
  optional: 'optionalDependencies',
  peer: 'peerDependencies',
};

/** The entry of one of the project's manifests that brings the package in, or that the finding names. */
function entryOf({ package: pkg, chain, via, edges }: Identified): Edge | undefined {
  const own = edges.filter(({ from }) => isOwn(from));
  const named = edges.length === 1 ? own[0] : own.find(({ status }) => status !== 'ok');
  if (named) return named;
  if (chain.length > 1) return lastEdge(chain[1]);
  return pkg && isOwn(pkg) ? pkg.deps.find(({ name }) => via.includes(name)) : undefined;
}

/** For YAML and JSON5, whose keys need no quotes: the first key of each name after the one before. */
function offsetOfKeys(text: string, keys: string[]): number | undefined {
  let offset = 0;
  for (const key of keys) {
    const quoted = key.replace(/[^\w]/g, '\\$&');
    const found = text.slice(offset).search(new RegExp(`(?<=^|[\\s{,])(["']?)${quoted}\\1\\s*:`));
    if (found === -1) return undefined;
    offset += found;
  }
  return offset;
}

export interface Locator {
  finding(finding: Identified): Spot;
  /** For what is about a whole project or workspace. */
  manifest(pkg: Package): Spot;
}

/** Without `files`, as for a saved model, every entry of a manifest is put on its first line. */
export function createLocator(root: Package, files: ProjectFiles | undefined): Locator {
  const textOf = memoize((file: string) => files?.read(file, 'source file') ?? '');
  const linesOf = memoize((file: string) => textOf(file).split(/\r\n?|\n/));
  const treeOf = memoize((file: string) => parseTree(textOf(file), [], { allowTrailingComma: true }));

  function spot(file: string, line: number): Spot {
    const text = linesOf(file)[line - 1] ?? '';
    const startColumn = Math.max(text.search(/\S/), 0) + 1;
    return { file, line, startColumn, endColumn: Math.max(text.trimEnd().length + 1, startColumn) };
  }

  function manifestsOf(pkg: Package): string[] {
    const { path, manifestFile = 'package.json' } = recordOf(pkg);
    const all = [manifestFile, ...DENO_FILES].map((name) => joinPath(path, name));
    const present = all.filter((file) => files?.has(file));
    return present.length > 0 ? present : all.slice(0, 1);
  }

  function offsetIn(file: string, keys: string[]): number | undefined {
    if (!/\.jsonc?$/.test(file)) return offsetOfKeys(textOf(file), keys);
    const tree = treeOf(file);
    return tree && findNodeAtLocation(tree, keys)?.parent?.offset;
  }

  const manifest = (pkg: Package): Spot => spot(manifestsOf(pkg)[0], 1);

  const entry = memoize(({ from, type, name }: Edge): Spot => {
    // Deno has its dependencies in an import map.
    const places = [
      [SECTIONS[type], name],
      ['imports', name],
      ['imports', `${name}/`],
    ];
    for (const keys of places) {
      for (const file of manifestsOf(from)) {
        const offset = offsetIn(file, keys);
        if (offset !== undefined)
          return spot(
            file,
            textOf(file)
              .slice(0, offset)
              .split(/\r\n?|\n/).length,
          );
      }
    }
    return manifest(from);
  });

  return {
    manifest,
    finding(finding) {
      if (finding.line !== null) return spot(finding.file, finding.line);
      const edge = entryOf(finding);
      return edge ? entry(edge) : manifest(finding.chain[0] ?? root);
    },
  };
}
