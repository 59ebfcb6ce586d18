import { DepqueryError } from '../../src/base/errors.js';
import { contains, intervalsOf } from '../../src/base/intervals.js';
import { compareText, unique } from '../../src/base/util.js';
import type { VersionChange } from '../../src/base/version-change.js';
import { accepts, compareVersions, parseVersion, versionDiff } from '../../src/base/versions.js';
import type { EdgeType, Lookup } from '../../src/model/types.js';
import { internalsOf, recordOf } from '../graph/internals.js';
import { known, MissingData, need, noteGap } from '../graph/topics.js';
import type { Edge, Graph, Package } from '../graph/types.js';
import { broughtInBy, isOwn, ownPackages, usedPackages } from '../graph/walk.js';
import { keyOfSubject, registrySpecOf, subjectOf } from './origin.js';

export type OutdatedStatus = 'outdated' | 'missing' | 'unknown' | 'ahead' | 'current';

export interface Outdated {
  /** The dependency's key; `package` is the real name behind an alias. */
  name: string;
  package: string;
  path: string | null;
  direct: boolean;
  /** For a direct dependency: its type, and the path of the root or workspace that declares it. */
  type: EdgeType | null;
  workspace: string | null;
  range: string | null;
  current: string | null;
  wanted: string | null;
  latest: string | null;
  status: OutdatedStatus;
  change: VersionChange | null;
  breaking: boolean;
  published: string | null;
  ageDays: number | null;
  deprecated: string | null;
  /** With a Node version to check: the newest release that runs on it. */
  forNode: string | null;
  /**
   * `refresh`: the ranges allow latest. `range`: those in `heldBy` do not. `age`: they do, but it is too young.
   * Null if there is nothing to do or no way to tell.
   */
  fix: 'refresh' | 'range' | 'age' | 'bundled' | null;
  heldBy: Edge[];
  /** The peer ranges that take this version but not the latest. Without `all`, only those of direct dependencies. */
  heldByPeers: Edge[];
  /** The version in range, or else the latest, that is younger than the package manager's release-age gate allows. */
  heldByAge: string | null;
  /** For a transitive package: the direct dependencies that bring it in. */
  via: string[];
  error: string | null;
}

export interface OutdatedOptions {
  all?: boolean;
  node?: string;
}

const DAY_MS = 86_400_000;

/** Below 1.0.0 the first part that is not zero acts as the major. */
function isBreaking(current: string, change: VersionChange | null): boolean {
  const { major, minor } = parseVersion(current) ?? { major: 1, minor: 0 };
  return change === 'major' || (major === 0 && (change === 'minor' || (minor === 0 && change === 'patch')));
}

function newestOn(node: string, { releases }: Lookup): string | null {
  const target = intervalsOf(node);
  if (!target) throw new DepqueryError(`"${node}" is not a version or a range.`);
  const runs = (range: string | null): boolean => contains(intervalsOf(range ?? '*') ?? target, target);
  return releases.find((release) => runs(release.node))?.version ?? null;
}

function statusOf(current: string | null, { latest, error }: Lookup, installed: boolean): OutdatedStatus {
  if (error !== null || latest === null) return 'unknown';
  if (current === null) return installed ? 'unknown' : 'missing';
  const order = compareVersions(current, latest);
  return order < 0 ? 'outdated' : order > 0 ? 'ahead' : 'current';
}

function peersAgainst({ dependents }: Package, latest: string, all = false): Edge[] {
  const isDirect = (pkg: Package): boolean => pkg.dependents.some(({ from }) => isOwn(from));
  return dependents.filter(
    ({ type, from, range, status }) =>
      type === 'peer' &&
      status === 'ok' &&
      from.kind === 'installed' &&
      !from.extraneous &&
      (all || isDirect(from)) &&
      !accepts(range ?? '*', latest),
  );
}

/** `edges` are the one direct edge, or all the edges to a transitive package. */
function describe(edges: Edge[], lookup: Lookup, time: string, { node, all }: OutdatedOptions): Outdated {
  const [{ to: pkg, from, name, type }] = edges;
  const direct = isOwn(from);
  const { latest } = lookup;
  const current = pkg?.version ?? null;
  const facts = pkg && recordOf(pkg).registry;
  const status = statusOf(current, lookup, pkg !== undefined);
  const change = status === 'outdated' ? versionDiff(current as string, latest as string) : null;

  const specs = edges.map((edge) => registrySpecOf(edge)?.spec ?? null);
  const picks = specs.map((spec) => lookup.wanted.find((item) => item.spec === spec));
  const wanted = picks.map((pick) => pick?.version ?? null);
  // What each range allows, whatever its age.
  const allowed = picks.map((pick) => pick?.heldByAge ?? pick?.version ?? null);
  const heldBy = edges.filter((_, at) => allowed[at] !== null && compareVersions(allowed[at], latest) < 0);
  const young = picks.flatMap((pick) => pick?.heldByAge ?? []).find((version) => compareVersions(version, current) > 0);
  const heldByAge = young ?? (lookup.latestTooYoung && !wanted.includes(latest) ? latest : null);
  const withinRange = allowed.includes(null) ? null : young ? 'age' : 'refresh';
  const fix = pkg?.bundled ? 'bundled' : heldBy.length > 0 ? 'range' : withinRange;
  const isBehind = status === 'outdated' || status === 'missing';
  const published = facts?.published ?? null;
  const ranges = unique(specs.filter((spec) => spec !== null));
  return {
    name: direct ? name : lookup.name,
    package: lookup.name,
    path: pkg?.path ?? null,
    direct,
    type: direct ? type : null,
    workspace: direct ? from.path : null,
    range: ranges.length > 0 ? ranges.join(', ') : null,
    current,
    wanted: [...wanted].sort(compareVersions)[0],
    latest,
    status,
    change,
    breaking: isBreaking(current ?? '', change),
    published,
    ageDays: published === null ? null : Math.max(0, Math.floor((Date.parse(time) - Date.parse(published)) / DAY_MS)),
    deprecated: facts?.deprecated ?? null,
    forNode: node === undefined ? null : newestOn(node, lookup),
    fix: isBehind ? fix : null,
    heldBy: isBehind ? heldBy : [],
    heldByPeers: status === 'outdated' && pkg ? peersAgainst(pkg, latest as string, all) : [],
    heldByAge: isBehind ? heldByAge : null,
    via:
      direct || !pkg || (status === 'current' && !facts?.deprecated)
        ? []
        : unique(broughtInBy(pkg).map((edge) => edge.name)),
    error:
      lookup.error ??
      (latest === null
        ? 'the registry names no latest version'
        : status === 'unknown'
          ? 'its installed version is unknown'
          : null),
  };
}

/** Everything that is not simply up to date. Direct dependencies come first. */
export function outdated(graph: Graph, { all = false, node }: OutdatedOptions = {}): Outdated[] {
  const { meta, registryData } = internalsOf(graph).model;
  // The publish times of transitive packages take far larger replies, so they are a bonus.
  if (all) known(graph, 'published');
  if (all && !meta.collected.registry) throw new MissingData('registry', meta);
  need(graph, 'directVersions');
  if (!registryData) throw new MissingData('directVersions', meta);
  const lookups = new Map(registryData.lookups.map((lookup) => [keyOfSubject(lookup), lookup]));
  const owners = all || graph.meta.scope.workspace === null ? ownPackages(graph) : [graph.root];
  // A peer that is a devDependency too is one dependency to update; an absent optional one is none.
  const counts = (edge: Edge): boolean =>
    (edge.status !== 'skipped' || graph.meta.installed === 'none') &&
    (edge.type !== 'peer' || !edge.from.deps.some((other) => other !== edge && other.name === edge.name));
  const direct = owners.flatMap(({ deps }) => deps.filter(counts).map((edge) => [edge]));
  const isTransitive = (pkg: Package): boolean => !pkg.dependents.some(({ from }) => isOwn(from));
  const transitive = all ? usedPackages(graph).filter(isTransitive) : [];

  const rows = [...direct, ...transitive.map(({ dependents }) => dependents.filter(({ from }) => !from.extraneous))]
    .flatMap((edges) => {
      const [{ to }] = edges;
      const subject = subjectOf(to?.dependents.filter(({ from }) => !from.extraneous) ?? edges, to);
      const lookup = subject && lookups.get(keyOfSubject(subject));
      return lookup ? [describe(edges, lookup, registryData.time, { node, all })] : [];
    })
    .filter(({ status, deprecated }) => status !== 'current' || deprecated !== null)
    .sort((a, b) => Number(b.direct) - Number(a.direct) || compareText(a.name, b.name));
  for (const { package: name, error: cause } of rows)
    if (cause) noteGap(graph, { topic: 'directVersions', what: 'The latest version is', name, cause });
  return rows;
}
