// Finds the workspaces that a list of patterns selects, by one manager's rules.

import { posix } from 'node:path';
import { compareText, objectOf, stringsOf } from '../../base/util.js';
import type { ProjectFiles } from '../../io/files.js';
import { joinPath } from '../../io/paths.js';
import { readManifest } from '../../io/settings-files.js';
import type { Manifest } from '../../model/types.js';
import type { Manager, Workspace } from '../types.js';

/** A link to a parent folder would otherwise send `**` round for ever. */
const MAX_DEPTH = 16;

export interface WorkspaceRules {
  /** What `!pattern` does. With `unless-named`, a later pattern that it matches cancels it. */
  negation: 'always' | 'unless-named' | 'ignored';
  /** Folders that a wildcard never enters, besides node_modules. */
  skip?: string[];
  /** A workspace's own `workspaces` count too. */
  nested?: boolean;
  /** The paths that the lockfile has. They count even if no pattern matches them. */
  recorded?: string[];
  read?: Manager['readManifest'];
}

export function workspacePatterns(manifest: Manifest | null): string[] {
  const declared = manifest?.workspaces;
  return stringsOf(Array.isArray(declared) ? declared : objectOf(declared).packages);
}

/** The first group of each match in a lockfile's text, which is not parsed for this. */
export function recordedIn(
  files: ProjectFiles,
  file: string,
  pattern: RegExp,
  cut = (text: string): string => text,
): string[] {
  try {
    const text = files.has(file) ? cut(files.read(file, 'lockfile') ?? '') : '';
    return [...text.matchAll(pattern)].map(([, path]) => path);
  } catch {
    // Whoever needs the lockfile itself says what is wrong with it.
    return [];
  }
}

function tidy(pattern: string): string {
  return joinPath(pattern.replaceAll('\\', '/').replace(/^!?\/*/, '')).replace(/\/package\.json$/, '');
}

async function matchingFolders(
  files: ProjectFiles,
  patterns: string[],
  { negation, skip = [] }: WorkspaceRules,
): Promise<string[]> {
  if (patterns.length === 0) return [];
  const { default: picomatch } = await import('picomatch');
  // Matching the manifest lets `tools/**` select `tools` itself, as it does in package managers.
  const matcher = (pattern: string, dot = false): ((folder: string) => boolean) => {
    const matches = picomatch(`${tidy(pattern)}/package.json`, { dot });
    return (folder) => matches(`${folder}/package.json`);
  };
  const below = (base: string, levels: number, hidden: boolean): string[] => {
    const enters = (name: string): boolean =>
      !['node_modules', '.git', ...skip].includes(name) && (hidden || name[0] !== '.');
    const children = levels === 0 ? [] : files.folders(base).filter(enters);
    return [base, ...children.flatMap((name) => below(posix.join(base, name), levels - 1, hidden))];
  };

  const found: string[] = [];
  let excluded: ((folder: string) => boolean)[] = [];
  for (const pattern of patterns) {
    if (pattern.startsWith('!')) {
      if (negation !== 'ignored') excluded.push(matcher(pattern, true));
      continue;
    }
    if (negation === 'unless-named') excluded = excluded.filter((matches) => !matches(tidy(pattern)));
    const { base, glob } = picomatch.scan(tidy(pattern));
    const levels = glob.includes('**') ? MAX_DEPTH : glob === '' ? 0 : glob.split('/').length;
    found.push(
      ...below(base || '.', levels, /(^|[/{,])\./.test(glob)).filter(glob === '' ? Boolean : matcher(pattern)),
    );
  }
  return found.filter((folder) => !excluded.some((matches) => matches(folder)));
}

/** Sorted by path. A folder without a manifest is no workspace. */
export async function findWorkspaces(
  files: ProjectFiles,
  patterns: string[],
  rules: WorkspaceRules,
): Promise<Workspace[]> {
  const { nested, recorded = [], read = async (_, folder) => readManifest(files, folder) } = rules;
  const paths = new Set([
    ...(await matchingFolders(files, patterns, rules)),
    ...recorded.map((path) => joinPath(path)),
  ]);
  files.expect?.([...paths]);
  const found: Workspace[] = [];
  // The loop also takes the paths that it adds.
  for (const path of paths) {
    const manifest = path === '.' ? null : await read(files, path);
    if (!manifest) continue;
    found.push({ path, manifest });
    const inner = nested
      ? workspacePatterns(manifest).map((item) => item.replace(/^!?/, (not) => `${not}${path}/`))
      : [];
    for (const folder of await matchingFolders(files, inner, rules)) paths.add(folder);
  }
  return found.sort((a, b) => compareText(a.path, b.path));
}
