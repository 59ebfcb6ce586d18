import { sha256Hex } from '../../base/sha256.js';

/**
 * yarn.lock does not say where anything goes, so a path is made of name and version. `origin` tells apart
 * what does not come from a registry; it is hashed because it may hold a credential.
 */
export function yarnLockPath(name: string, version: unknown, origin: string | null): string {
  const suffix = origin === null ? '' : `+${sha256Hex(origin).slice(0, 8)}`;
  return `yarn.lock/${name}@${String(version)}${suffix}`;
}
