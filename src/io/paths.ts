import { isAbsolute, posix, relative, sep } from 'node:path';

function withSlashes(path: string): string {
  return sep === '/' ? path : path.replaceAll(sep, '/');
}

/** A relative path that a tool wrote with `/`, with neither `.` steps nor a closing slash. */
export function joinPath(...parts: string[]): string {
  return posix.join(...parts).replace(/(?<=.)\/$/, '');
}

/** A real location as the model writes it: relative to the root, with `/`. */
export function relativePath(root: string, location: string): string {
  if (location.startsWith(root) && location[root.length] === sep) return withSlashes(location.slice(root.length + 1));
  const path = relative(root, location);
  // Another drive on Windows has no relative path; it is written as a sibling of this drive.
  if (isAbsolute(path)) return `${'../'.repeat(root.split(sep).length)}${withSlashes(path).replace(':', '')}`;
  return withSlashes(path) || '.';
}
