// What is wrong with where the packages come from.

import type { Download } from '../../src/model/types.js';
import { internalsOf, packageAt } from '../graph/internals.js';
import { need, noteGap } from '../graph/topics.js';
import type { Graph, Package } from '../graph/types.js';
import { isOwn } from '../graph/walk.js';
import { isOnHost, namesPackage, parseAddress } from './address.js';
import { strongestHashes } from './hashes.js';

export interface OriginFault {
  package: Package;
  type: 'host' | 'plain-http' | 'no-hash' | 'wrong-package' | 'not-as-asked';
  /** Tells it from the package's other faults, and from the same fault with another host. */
  key: string;
  message: string;
}

type Fault = Omit<OriginFault, 'package'>;

const PLACES = { registry: 'a registry', git: 'git', tarball: 'a tarball', folder: 'a folder' };

function fault(type: Fault['type'], detail: string | null, message: string): Fault {
  return { type, key: detail === null ? type : `${type} ${detail}`, message };
}

function hostFaults(
  { type, url, registry, foreign }: Download,
  hosts: string[],
  unknown: (cause: string) => void,
): Fault[] {
  // Without a URL, the manager asks the registry that its settings name.
  const address = parseAddress(url ?? registry);
  if (!address) {
    if (type === 'registry' && url === null && (foreign ?? null) === null)
      unknown('no setting that can be read names its registry');
    const isElsewhere = url !== null && type !== 'registry' && !/^(git\+)?file:/.test(url);
    return isElsewhere ? [fault('host', url, `it comes from ${url}, which is no address that can be checked`)] : [];
  }
  const { host, isPlain } = address;
  const faults = isPlain ? [fault('plain-http', host, `it is downloaded from ${host} without encryption`)] : [];
  if (url === null || foreign === false || hosts.some((entry) => isOnHost(address, entry))) return faults;
  if (type === 'registry' && foreign !== true) {
    unknown(`no setting names its registry; if ${host} is right, add it to "hosts"`);
    return faults;
  }
  const expected = parseAddress(registry)?.host;
  const message = `it comes from ${url}, which is ${expected ? `neither on its registry ${expected} nor` : 'not'} in "hosts"`;
  return [...faults, fault('host', host, message)];
}

function hashFaults({ type, url, integrity, checksum, unhashed }: Download): Fault[] {
  const isLocal = type === 'folder' || (type === 'tarball' && url?.startsWith('file:'));
  if (isLocal || unhashed || checksum || strongestHashes(integrity).length > 0) return [];
  if (type !== 'git') {
    const message = `the lockfile has ${integrity ? 'no valid' : 'no'} hash for it, so any content would be accepted`;
    return [fault('no-hash', null, message)];
  }
  // Bun shortens the commits of GitHub's repositories.
  return /#[\da-f]{7,64}(&|$)|\b[\da-f]{40}\b/.test(url ?? '')
    ? []
    : [fault('no-hash', null, 'the lockfile does not pin it to a commit')];
}

/** A lockfile that puts one package in the place of another is consistent in itself. Only its dependents tell. */
function swapFaults(pkg: Package, { type, url }: Download): Fault[] {
  const { name, version } = pkg;
  const isNamed = url !== null && name !== null && version !== null && namesPackage(url, name, version);
  if (type === 'registry' && url !== null && !isNamed)
    return [fault('wrong-package', url, `its address ${url} is not that of this package and version`)];

  // The one dependent that asks for it by its address may be out of scope.
  const { dependents } = packageAt(internalsOf(pkg).whole(), pkg.path) ?? pkg;
  const edges = dependents.filter((edge) => edge.type !== 'peer' && edge.version !== null);
  const byVersion = edges.filter((edge) => edge.range !== null && !edge.version?.startsWith('workspace:'));
  const other =
    type === 'registry' &&
    byVersion.find((edge) => (edge.aliasOf ?? edge.name) !== name && !isAliasOfJsr(edge.aliasOf, name));
  if (other) {
    const asked = other.aliasOf ?? other.name;
    return [
      fault('not-as-asked', asked, `it stands in for ${asked}, which ${other.from.name ?? other.from.path} asks for`),
    ];
  }
  // A manager links a folder of the project in place of a version, if it is told to.
  const isUnasked =
    (type === 'git' || type === 'tarball') && !isNamed && edges.length > 0 && byVersion.length === edges.length;
  return isUnasked
    ? [fault('not-as-asked', url, `it is asked for from a registry, but comes from ${PLACES[type]}: ${url}`)]
    : [];
}

/** Deno knows a JSR package by its own name, and npm's clients by another. */
function isAliasOfJsr(aliasOf: string | null, name: string | null): boolean {
  return aliasOf === `@jsr/${name?.slice(1).replace('/', '__')}`;
}

export function originFaults(graph: Graph, hosts: string[]): OriginFault[] {
  need(graph, 'origins');
  // The manager downloads all that its lockfile lists, used or not. A leftover in an install has no entry there.
  const downloaded = graph.packages.filter((pkg) => !isOwn(pkg) && !pkg.bundled && (!pkg.extraneous || pkg.origin));
  return downloaded.flatMap((pkg) => {
    const unknown = (cause: string): void =>
      noteGap(graph, { topic: 'origins', what: 'The origin is', name: pkg.name ?? pkg.path, package: pkg, cause });
    const { origin } = pkg;
    if (!origin) unknown('no lockfile that can be read has that version');
    const faults = (origin ? [origin, ...(origin.others ?? [])] : []).flatMap((download) => [
      ...hostFaults(download, hosts, unknown),
      ...hashFaults(download),
      ...swapFaults(pkg, download),
    ]);
    return [...new Map(faults.map((item) => [item.key, { package: pkg, ...item }])).values()];
  });
}
