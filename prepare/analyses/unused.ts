// Production dependencies that nothing uses. Any sign of use counts: it is better to miss one than to break a program.

import { compareText, memoizeWeakly, objectOf } from '../../src/base/util.js';
import { typesPackageOf } from '../../src/base/versions.js';
import type { Fix } from '../fixes/fix.js';
import { droppingFix } from '../fixes/imports.js';
import { dominanceOf } from '../graph/dominance.js';
import type { Gap } from '../graph/gaps.js';
import { internalsOf, packageAt } from '../graph/internals.js';
import { known, need, noteGap } from '../graph/topics.js';
import type { Edge, Graph, Package } from '../graph/types.js';
import { isOwn, ownPackages, reach } from '../graph/walk.js';
import { sizeOf } from './size.js';

export interface Unused {
  /** The root or the workspace that declares it. */
  package: Package;
  name: string;
  type: Edge['type'];
  resolvesTo: Package | null;
  /** The bytes that dropping it frees: 0 while something else needs it, null if sizes are unknown. */
  frees: number | null;
  fixes: Fix[];
}

const TOOLKIT_SIZE = 8;

function peerNamesOf({ deps, packageJson }: Package): string[] {
  const declared = [packageJson.peerDependencies, packageJson.peerDependenciesMeta];
  const added = deps.filter(({ type }) => type === 'peer').map(({ name }) => name);
  return [...declared.flatMap((field) => Object.keys(objectOf(field))), ...added];
}

/** An import that nothing declares may work only because another workspace has that dependency. */
const importedByLuck = memoizeWeakly((whole: Graph): string[] => {
  const ofRoot = new Set(whole.root.deps.map(({ name }) => name));
  return ownPackages(whole).flatMap((pkg) => undeclaredNames(pkg).filter((name) => !ofRoot.has(name)));
});

function undeclaredNames({ imports }: Package): string[] {
  return (imports ?? []).filter(({ declared }) => !declared).map(({ name }) => name);
}

/** A published package that bundles a development dependency must declare what that one needs. */
function bundledNeeds({ packageJson, deps }: Package): string[] {
  if (packageJson.private === true || (packageJson.exports ?? packageJson.files) === undefined) return [];
  const needs = deps.flatMap(({ type, to }) => (type === 'dev' && to ? to.deps : []));
  return needs.filter(({ type }) => type !== 'dev').map(({ name }) => name);
}

/** The declarations that TypeScript writes name the package where an inferred type is from, imported or not. */
function inferredTypeSources({ packageJson: { types, typings, exports }, deps, imports }: Package): string[] {
  if (!(types ?? typings) && !JSON.stringify(exports ?? '').includes('"types"')) return [];
  const imported = deps.filter(({ name }) => imports?.some((item) => item.name === name));
  return imported.flatMap(({ to }) => to?.deps ?? []).flatMap(({ type, name }) => (type === 'dev' ? [] : name));
}

/** A bundler that takes in a workspace's source or config looks for the rest from the package that it builds. */
function needsOfWorkspaces(pkg: Package): string[] {
  const below = reach([pkg], ({ from, to, type }) => isOwn(to as Package) && (from === pkg || type !== 'dev'));
  below.delete(pkg);
  return [...below].flatMap(({ deps }) => deps.map(({ name }) => name));
}

/** The names that have a use other than a mention in a file. */
function namesNeededBy(pkg: Package, whole: Graph): Set<string> {
  // Node's search leads from a workspace up to the packages around it.
  const users = ownPackages(whole).filter(({ path }) => pkg.path === '.' || `${path}/`.startsWith(`${pkg.path}/`));
  const reached = [...reach(users)];
  // The root's tools run in every workspace.
  const tools = whole.root.deps.flatMap(({ to }) => (to && !isOwn(to) ? [to] : []));
  return new Set([
    ...(pkg.imports ?? []).map(({ name }) => name),
    ...reached.filter(isOwn).flatMap(undeclaredNames),
    ...importedByLuck(whole),
    ...[...reached, ...tools].flatMap(peerNamesOf),
    ...bundledNeeds(pkg),
    ...needsOfWorkspaces(pkg),
    ...inferredTypeSources(pkg),
  ]);
}

/** The package manager picks a binary for the platform, and code finds it under a name that it works out. */
function isForPlatform({ type, to }: Edge): boolean {
  return type === 'optional' && (!to || Boolean(to.os ?? to.cpu));
}

/** Why it may be in use though nothing shows that. */
function doubtAbout({ from, to }: Edge, whole: Graph): string | null {
  if (from.mentions === null) return 'a file of the project cannot be read';
  if (whole.meta.lacksPeers) return 'the lockfile does not record peers, so install the project';
  if (!to || whole.meta.installed === 'none') return 'commands and peers are known only after an install';
  if (to.packageJson.hasBin && !to.packageJson.bin)
    return 'the lockfile does not name commands, so install the project';
  return null;
}

/** A workspace that others depend on, and that imports few of its many dependencies, holds tools for those others. */
function isToolkit({ dependents, deps, imports }: Package): boolean {
  const production = deps.filter(({ type }) => type === 'prod');
  const imported = production.filter(({ name }) => imports?.some((item) => item.name === name));
  return dependents.length > 0 && production.length >= TOOLKIT_SIZE && imported.length < production.length / 4;
}

function idleEdges(pkg: Package, whole: Graph): Edge[] {
  if (isToolkit(pkg)) return [];
  const mentioned = new Set(pkg.mentions?.map(({ name }) => name));
  const edges = pkg.deps.filter(
    (edge) => (edge.type === 'prod' || edge.type === 'optional') && !edge.extension && !mentioned.has(edge.name),
  );
  const needed = edges.length > 0 ? namesNeededBy(pkg, whole) : new Set();
  const idle = edges.filter((edge) => !needed.has(edge.name) && !isForPlatform(edge));
  // Types may be global, as those of Node are, so they go only together with the package that they describe.
  const idleTypes = new Set(idle.map(({ name }) => typesPackageOf(name)));
  return idle.filter(({ name }) => !name.startsWith('@types/') || idleTypes.has(name));
}

function freedBy(graph: Graph, edge: Edge): number | null {
  const { to } = edge;
  if (!to || !known(graph, 'sizes')) return null;
  const { dominates } = dominanceOf(graph);
  const stays =
    isOwn(to) || to.dependents.some((other) => other !== edge && !other.from.extraneous && !dominates(to, other.from));
  return stays ? 0 : sizeOf(to).exclusive;
}

function ownersIn(graph: Graph): Package[] {
  return graph.meta.scope.workspace === null ? ownPackages(graph) : [graph.root];
}

/** The edges with no sign of use, each with what keeps it from being a finding. */
const candidatesIn = memoizeWeakly((graph: Graph): { edge: Edge; doubt: string | null }[] => {
  // What --prod or --workspace hides can still be what needs a dependency.
  const whole = internalsOf(graph).whole();
  return ownersIn(graph).flatMap((pkg) =>
    idleEdges(packageAt(whole, pkg.path) as Package, whole).flatMap((idle) =>
      pkg.deps
        .filter(({ name, type }) => name === idle.name && type === idle.type)
        .map((edge) => ({ edge, doubt: doubtAbout(idle, whole) })),
    ),
  );
});

/** A package without code has its own manifest as the sign of use for every dependency. */
function hasNoCode({ path, deps, imports, mentions }: Package): boolean {
  const manifest = path === '.' ? 'package.json' : `${path}/package.json`;
  const excused = new Set(mentions?.flatMap(({ name, by, file }) => (by === 'tool' && file === manifest ? name : [])));
  return excused.size > 0 && !imports?.length && deps.every(({ type, name }) => type !== 'prod' || excused.has(name));
}

/** The root and workspaces whose dependencies are never findings, whatever uses them. */
export function leftAlone(graph: Graph): { withoutCode: Package[]; toolkits: Package[] } {
  const whole = internalsOf(graph).whole();
  const owners = ownersIn(graph).map(({ path }) => packageAt(whole, path) as Package);
  const withoutCode = owners.filter(hasNoCode);
  return { withoutCode, toolkits: owners.filter((pkg) => isToolkit(pkg) && !withoutCode.includes(pkg)) };
}

export function unusedGaps(graph: Graph): Gap[] {
  return candidatesIn(graph).flatMap(({ edge, doubt }): Gap[] =>
    doubt === null ? [] : [{ topic: 'mentions', what: 'Use is', name: edge.name, package: edge.to, cause: doubt }],
  );
}

export function unused(graph: Graph): Unused[] {
  need(graph, 'mentions');
  for (const gap of unusedGaps(graph)) noteGap(graph, gap);
  return candidatesIn(graph)
    .filter(({ doubt }) => doubt === null)
    .map(({ edge }): Unused => {
      const { from, name, type, to } = edge;
      return {
        package: from,
        name,
        type,
        resolvesTo: to ?? null,
        frees: freedBy(graph, edge),
        fixes: [droppingFix(edge)],
      };
    })
    .sort(
      (a, b) =>
        (b.frees ?? 0) - (a.frees ?? 0) || compareText(a.package.path, b.package.path) || compareText(a.name, b.name),
    );
}
