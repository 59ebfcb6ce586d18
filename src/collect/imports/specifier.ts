import { isBuiltin } from 'node:module';

const PACKAGE = /^((?:@[\w][\w.~-]*\/)?[a-z\d][\w.~-]*)(?:\/|$)/i;
/** Given by the runtime or the dev server, never installed. */
const PROVIDED = new Set(['pnpapi', 'bun', 'vscode', '@vite/env', '@vite/client']);

/** The package a specifier names. Null for a file, a built-in, `#import`, `virtual:`, a loader or a bundler's alias. */
export function packageNameOf(specifier: string): string | null {
  if (isBuiltin(specifier) || /[:!]/.test(specifier.split('?')[0])) return null;
  const name = PACKAGE.exec(specifier.split('?')[0])?.[1];
  return name === undefined || name === 'node_modules' || PROVIDED.has(name) ? null : name;
}
