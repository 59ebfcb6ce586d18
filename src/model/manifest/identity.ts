import type { Manifest } from '../types.js';

export function nameOf(manifest: Manifest): string | null {
  const name = manifest.name;
  return typeof name === 'string' && name !== '' ? name : null;
}

export function versionOf(manifest: Manifest): string | null {
  const version = manifest.version;
  if (typeof version === 'number') return String(version);
  return typeof version === 'string' && version !== '' ? version : null;
}
