import type { Manifest } from '../../model/types.js';

export function nameOf(manifest: Manifest): string | null {
  return typeof manifest.name === 'string' && manifest.name !== '' ? manifest.name : null;
}

export function versionOf({ version }: Manifest): string | null {
  if (typeof version === 'number') return String(version);
  return typeof version === 'string' && version !== '' ? version : null;
}
