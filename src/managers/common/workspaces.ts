import { posix } from 'node:path';
import { DepqueryError } from '../../base/errors.js';
import { objectOf, stringsOf } from '../../base/util.js';
import type { ProjectFiles } from '../../io/files.js';
import { readManifest } from '../../io/settings-files.js';
import type { Manifest } from '../../model/types.js';
import type { Workspace } from '../types.js';

/** A link to a parent folder would otherwise send `**` round for ever. */
const MAX_DEPTH = 16;
const NEVER_WORKSPACES = new Set(['node_modules', 'bower_components', '.git']);

export function workspacePatterns(manifest: Manifest | null): string[] {
  const declared = manifest?.workspaces;
  return stringsOf(Array.isArray(declared) ? declared : objectOf(declared).packages);
}

function tidy(pattern: string): string {
  return posix.normalize(pattern.replaceAll('\\', '/').replace(/^\/+/, '')).replace(/\/+$|\/package\.json$/, '');
}

function foldersBelow(files: ProjectFiles, base: string, levels: number, hidden: boolean): string[] {
  if (levels === 0) return [base];
  const children = files
    .folders(base)
    .filter((name) => !NEVER_WORKSPACES.has(name) && (hidden || !name.startsWith('.')));
  return [base, ...children.flatMap((name) => foldersBelow(files, posix.join(base, name), levels - 1, hidden))];
}

/** The folders that the patterns select and that hold a package.json, sorted. */
export async function findWorkspaces(files: ProjectFiles, patterns: string[]): Promise<Workspace[]> {
  if (patterns.length === 0) return [];
  const { default: picomatch } = await import('picomatch');
  const found = new Set<string>();
  const excluded: ((folder: string) => boolean)[] = [];
  for (const written of patterns) {
    const negated = written.startsWith('!');
    const pattern = tidy(negated ? written.slice(1) : written);
    // Matching the manifest lets `tools/**` select `tools` itself, as it does in package managers.
    const matchesFile = picomatch(`${pattern}/package.json`);
    const matches = (folder: string): boolean => matchesFile(`${folder}/package.json`);
    if (negated) {
      excluded.push(matches);
      continue;
    }
    const { base, glob } = picomatch.scan(pattern);
    const levels = glob.includes('**') ? MAX_DEPTH : glob === '' ? 0 : glob.split('/').length;
    for (const folder of foldersBelow(files, base || '.', levels, /(^|[/{,])\./.test(glob))) {
      if ((glob === '' || matches(folder)) && files.has(`${folder}/package.json`)) found.add(folder);
    }
  }
  return [...found]
    .filter((folder) => folder !== '.' && !excluded.some((matches) => matches(folder)))
    .sort()
    .map((path) => {
      const manifest = readManifest(files, path);
      if (manifest === null) throw new DepqueryError(`${files.label(`${path}/package.json`)}: cannot be read.`);
      return { path, manifest };
    });
}
