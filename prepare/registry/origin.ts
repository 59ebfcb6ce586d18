// Which edges lead to the registry. A workspace, git or file dependency is never looked up.
import type { EdgeRecord, PackageRecord } from '../../src/model/types.js';

export interface RegistrySpec {
  /** The real name, behind an alias. */
  name: string;
  /** A range or a dist-tag; null if the source does not record it. */
  spec: string | null;
}

const TAG = /^(?:npm:(?:@?[^@]+@))?([a-z][\w.-]*)$/i;

/** By where it lies: a linked folder is outside node_modules, and stores and lockfiles mark other origins in the path. */
function isFromElsewhere({ kind, path }: Pick<PackageRecord, 'kind' | 'path'>): boolean {
  if (kind !== 'installed') return true;
  if (path.startsWith('yarn.lock/')) return /\+[\da-f]{8}$/.test(path);
  return (
    !path.includes('node_modules/') ||
    /@(https?|git|file|github)\+[^/]*\/node_modules\/(@[^/]+\/)?[^/]+$/.test(
      path.replace(/_[^/]*(?=\/node_modules)/, ''),
    )
  );
}

export function registrySpecOf(
  edge: EdgeRecord,
  to: Pick<PackageRecord, 'kind' | 'path'> | undefined,
): RegistrySpec | null {
  const name = edge.aliasOf ?? edge.name;
  const isPatched = edge.version?.startsWith('patch:') === true && edge.range !== null;
  if (edge.version?.startsWith('workspace:') || (to && !isPatched && isFromElsewhere(to))) return null;
  if (edge.range !== null || edge.version === null) return { name, spec: edge.range };
  const tag = edge.override === null ? TAG.exec(edge.version)?.[1] : undefined;
  return tag === undefined || /\.(tgz|tar|gz)$/.test(tag) ? null : { name, spec: tag };
}
