import type { Manifest } from '../types.js';

/**
 * The same as `manifest[field]`. No two manifests have the same keys in the same order, so V8 would
 * try, and fail, to optimise each plain read; over thousands of manifests that is a tenth of a run.
 */
export const fieldOf: (manifest: Manifest, field: string) => unknown = Reflect.get;

export function nameOf(manifest: Manifest): string | null {
  const name = fieldOf(manifest, 'name');
  return typeof name === 'string' && name !== '' ? name : null;
}

export function versionOf(manifest: Manifest): string | null {
  const version = fieldOf(manifest, 'version');
  if (typeof version === 'number') return String(version);
  return typeof version === 'string' && version !== '' ? version : null;
}
