// Which packages come from a registry, and from which. A workspace, git or file dependency is never looked up.
import type { EdgeRecord, Lookup, PackageRecord } from '../../src/model/types.js';

type Subject = Pick<Lookup, 'name' | 'prefix'>;
type Copy = Pick<PackageRecord, 'kind' | 'path' | 'name'>;

export interface RegistrySpec {
  /** The real name, behind an alias. */
  name: string;
  /** A range or a dist-tag; null if the source does not record it. */
  spec: string | null;
}

const TAG = /^(?:npm:(?:@?[^@]+@))?([a-z][\w.-]*)$/i;
/** Before a range, any word but these names a registry. */
const PREFIX_OF_SPEC = /^(?!(?:npm|jsr|patch|catalog|workspace):)([a-z][\w.-]*):/i;
const PREFIX_OF_FOLDER = /\/(?:@[^/@]+|[^/@]+)@([a-z][\w.-]*)\+\d+\.\d+\.\d+[^/]*\/node_modules\//i;

/** By where it lies: a linked folder is outside node_modules, and stores and lockfiles mark other origins in the path. */
function isFromElsewhere({ path }: Copy): boolean {
  if (path.startsWith('yarn.lock/')) return /\+[\da-f]{8}$/.test(path);
  return (
    !path.includes('node_modules/') ||
    /@(https?|git|file|github)\+[^/]*\/node_modules\/(@[^/]+\/)?[^/]+$/.test(
      path.replace(/_[^/]*(?=\/node_modules)/, ''),
    )
  );
}

/** What the edge asks a registry for; null if it asks for something else. */
export function registrySpecOf(edge: EdgeRecord): RegistrySpec | null {
  const name = edge.aliasOf ?? edge.name;
  if (edge.version?.startsWith('workspace:')) return null;
  if (edge.range !== null || edge.version === null) return { name, spec: edge.range };
  const tag = edge.override === null ? TAG.exec(edge.version)?.[1] : undefined;
  return tag === undefined || /\.(tgz|tar|gz)$/.test(tag) ? null : { name, spec: tag };
}

/** What a registry knows a copy as, given the edges to it; null if it is not a registry's. */
export function subjectOf(edges: EdgeRecord[], copy: Copy | undefined): Subject | null {
  // A copy from git or a folder is not the registry's, though a peer range may point at it too.
  if (edges.some((edge) => registrySpecOf(edge) === null)) return null;
  if (copy && (copy.kind !== 'installed' || isFromElsewhere(copy))) return null;
  // A peer range says nothing of the alias or the registry that the copy came by.
  const [first] = [...edges.filter(({ type }) => type !== 'peer'), ...edges];
  const name = first ? (first.aliasOf ?? first.name) : copy?.name;
  const prefix =
    edges
      .map(({ version, override }) => (override === null ? PREFIX_OF_SPEC.exec(version ?? '')?.[1] : undefined))
      .find(Boolean) ?? PREFIX_OF_FOLDER.exec(copy?.path ?? '')?.[1];
  return name ? { name, ...(prefix && { prefix }) } : null;
}

export function keyOfSubject({ name, prefix }: Subject): string {
  return prefix ? `${prefix}:${name}` : name;
}
