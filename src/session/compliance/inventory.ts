// What an SBOM lists, whichever specification it is written in.

import { lacks } from '../../../prepare/graph/gaps.js';
import { recordOf } from '../../../prepare/graph/internals.js';
import type { Edge, Graph, Package } from '../../../prepare/graph/types.js';
import { isOwn } from '../../../prepare/graph/walk.js';
import { labelOf } from '../../base/format.js';
import { compareText, groupBy } from '../../base/util.js';
import type { EdgeType, Origin } from '../../model/types.js';
import { hasUnlistedBundle, isAbsentDependency } from './coverage.js';
import { type Address, addressOf, type Hash, hashesOf, purlOf } from './identifiers.js';

/** One version of a package, however many copies of it are installed. */
export interface Component {
  /** `name@version`, and a number if that is not unique. It holds no path, so every layout gives the same. */
  id: string;
  name: string;
  version: string | null;
  purl: string | null;
  address: Address | null;
  hashes: Hash[];
  /** It came as a tarball of its own, so it should have a hash. */
  downloaded: boolean;
  license: string | null;
  /** The source does not tell its license, which is not the same as having none. */
  licenseUnknown: boolean;
  /** Each of these three holds for all its copies. */
  dev: boolean;
  optional: boolean;
  bundled: boolean;
  /** Its hashes are those of the download, before the patch. */
  patched: boolean;
  dependencies: { on: Component; type: EdgeType }[];
  /** Some of its dependencies are not listed. */
  incomplete: boolean;
}

export interface Inventory {
  /** The project or the workspace first. */
  components: Component[];
  /** False for a lockfile and for a plan. */
  isInstalled: boolean;
  /** Why it is not all that the project needs. */
  gaps: string[];
  /** An ISO time in whole seconds. */
  time: string;
}

function originOf(pkg: Package): Origin | null {
  return recordOf(pkg).origin ?? null;
}

function sourceOf(pkg: Package): string {
  if (isOwn(pkg)) return `own ${pkg.path}`;
  const origin = originOf(pkg);
  return origin === null || origin.type === 'registry' ? '' : `other ${origin.url}`;
}

function strongestHashOf(pkg: Package): string | undefined {
  return /sha512-\S+/.exec(originOf(pkg)?.integrity ?? '')?.[0];
}

/** The copies of each component. A fork, or a download with another hash, is a component of its own. */
function copiesOf({ packages, root }: Graph): Package[][] {
  const rest = packages.filter((pkg) => pkg !== root && !pkg.extraneous);
  const versions = [...groupBy(rest, (pkg) => `${labelOf(pkg)}\0${sourceOf(pkg)}`)];
  const downloads = versions
    .sort(([a], [b]) => compareText(a, b))
    .flatMap(([, copies]) => {
      const byHash = groupBy(copies, (pkg) => strongestHashOf(pkg) ?? '');
      const isOne = byHash.size - Number(byHash.has('')) < 2;
      return isOne ? [copies] : [...byHash].sort(([a], [b]) => compareText(a, b)).map(([, same]) => same);
    });
  return [[root], ...downloads];
}

function componentOf(copies: Package[], id: string, hasLicenses: boolean): Component {
  const [{ name, version, path }] = copies;
  const origins = copies.flatMap((pkg) => originOf(pkg) ?? []);
  const origin = origins.find(({ url }) => url !== null) ?? origins.at(0);
  const hashes = origins.flatMap(({ integrity }) => (integrity === null ? [] : (hashesOf(integrity) ?? [])));
  const licensed = copies.filter((pkg) => isOwn(pkg) || (hasLicenses && !lacks(pkg, 'licenses')));
  return {
    id,
    name: labelOf({ name, version: null, path }),
    version,
    purl: name === null ? null : purlOf(name, version, origin),
    address: addressOf(origin),
    hashes: [...new Map(hashes.map((hash) => [hash.hex, hash])).values()],
    downloaded:
      copies.some((pkg) => !isOwn(pkg) && !pkg.bundled) && origin?.type !== 'folder' && origin?.type !== 'git',
    license: licensed.map((pkg) => recordOf(pkg).license).find((license) => license !== null) ?? null,
    licenseUnknown: licensed.length === 0,
    dev: copies.every(({ dev }) => dev),
    optional: copies.every(({ optional }) => optional),
    bundled: copies.every(({ bundled }) => bundled),
    patched: copies.some((pkg) => recordOf(pkg).patched),
    dependencies: [],
    incomplete: copies.some((pkg) => pkg.deps.some(isAbsentDependency) || hasUnlistedBundle(pkg)),
  };
}

/** An optional peer is no prerequisite. */
function typeOf({ type, optional }: Edge): EdgeType {
  return type === 'peer' && optional ? 'optional' : type;
}

export function componentsOf(graph: Graph): Component[] {
  const groups = copiesOf(graph);
  const namesakes = new Map<string, number>();
  const componentAt = new Map<Package, Component>();
  const components = groups.map((copies) => {
    const label = labelOf(copies[0]);
    const count = (namesakes.get(label) ?? 0) + 1;
    namesakes.set(label, count);
    const component = componentOf(copies, count === 1 ? label : `${label}#${count}`, graph.meta.collected.licenses);
    for (const pkg of copies) componentAt.set(pkg, component);
    return component;
  });

  // No manifest lists the workspaces as dependencies. Without such edges, readers would not reach them from the root.
  const { workspace, workspaces: chosen } = graph.meta.scope;
  const members = workspace === null ? graph.workspaces.filter(({ path }) => chosen?.includes(path) ?? true) : [];
  const undeclared = members.filter((member) => !graph.root.deps.some(({ to }) => to === member));
  components.forEach((component, at) => {
    const edges = [
      ...groups[at].flatMap(({ deps }) => deps.map((edge) => ({ to: edge.to, type: typeOf(edge) }))),
      ...(at === 0 ? undeclared.map((to) => ({ to, type: 'prod' as const })) : []),
    ].flatMap(({ to, type }) => {
      const on = to && componentAt.get(to);
      return on && on !== component ? [[`${on.id}\0${type}`, { on, type }] as const] : [];
    });
    component.dependencies = [...new Map(edges)].sort(([a], [b]) => compareText(a, b)).map(([, edge]) => edge);
  });
  return components;
}
