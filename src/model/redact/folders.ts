// Takes the project's folder and the home folder out of a text.

export interface Folders {
  /** Both real and absolute. */
  root: string;
  home: string;
}

/** A folder such as `/` would match everywhere. */
const SHORTEST_FOLDER = 4;
const LOCAL_SPEC = /^(file:|link:|portal:|git\+file:)(?:\/\/(?=\/))?(.+)$/;
/** As in a path, in the name of a store's folder, and in a percent-encoded spec. */
const SEPARATOR = '(?:[/\\\\+]|%2F)';

export const ABSOLUTE_PATH = /^(\/(?!\/)|[a-zA-Z]:[/\\])/;

export function isAbsolutePath(text: string): boolean {
  return ABSOLUTE_PATH.test(text);
}

function stepsOf(path: string): string[] {
  return path
    .replace(/^\/?([a-z]):/i, '$1')
    .split(/[/\\]/)
    .filter(Boolean);
}

/** How many folders to go up from `root`, and which to go down, to get to `path`. */
function routeTo(root: string, path: string): { up: number; down: string[] } {
  const [from, to] = [stepsOf(root), stepsOf(path)];
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return { up: from.length - shared, down: to.slice(shared) };
}

function escapePattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

function patternsFor({ root, home }: Folders): [source: string, by: string][] {
  const absolute = (folder: string): string => folder.split(/[/\\]/).map(escapePattern).join('(?:[/\\\\]|%2F)');
  const patterns: [string, string][] = [];
  const { up, down } = routeTo(root, home);
  // From a project outside the home folder, even a relative path spells out whose home it is.
  if (up > 0 && down.length > 0)
    patterns.push([`(?:\\.\\.${SEPARATOR}){${up},}${down.map(escapePattern).join(SEPARATOR)}`, '~']);
  for (const [folder, by] of [
    [root, '.'],
    [home, '~'],
  ]) {
    if (folder.length >= SHORTEST_FOLDER) patterns.push([`(?:(?<![\\w.@-])|(?<=%3A))${absolute(folder)}`, by]);
  }
  return patterns;
}

export interface FolderHider {
  /** Matches every text that `hide` would change, and few others. */
  sign: string;
  hide(text: string): string;
}

export function folderHider(folders: Folders): FolderHider {
  const patterns = patternsFor(folders).map(([source, by]) => ({
    pattern: new RegExp(`${source}(?![\\w.-])`, 'g'),
    by,
  }));
  const lastSteps = [folders.root, folders.home].flatMap((folder) => stepsOf(folder).slice(-1));
  return {
    sign: ['(?:file|link|portal):', ...lastSteps.map(escapePattern)].join('|'),
    hide(text) {
      const [, protocol, path] = LOCAL_SPEC.exec(text) ?? [];
      const route = path !== undefined && isAbsolutePath(path) ? routeTo(folders.root, path) : null;
      const near = route ? protocol + ([...Array(route.up).fill('..'), ...route.down].join('/') || '.') : text;
      return patterns.reduce((result, { pattern, by }) => result.replace(pattern, by), near);
    },
  };
}
