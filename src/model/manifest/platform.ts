import { stringsOf } from '../../base/util.js';
import type { Manifest, PackageRecord } from '../types.js';

function listOf(field: unknown): string[] | null {
  if (field === undefined) return null;
  const names = stringsOf([field].flat()).filter((name) => name !== 'any');
  return names.length > 0 ? names : null;
}

export function platformOf(manifest: Manifest): { os: string[] | null; cpu: string[] | null } {
  return { os: listOf(manifest.os), cpu: listOf(manifest.cpu) };
}

/** An optional package that is installed on some platforms only, such as `@esbuild/linux-x64` or `fsevents`. */
export function isPlatformPackage({ optional, os, cpu }: Pick<PackageRecord, 'optional' | 'os' | 'cpu'>): boolean {
  return optional && Boolean(os || cpu);
}
