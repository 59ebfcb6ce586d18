import { DepqueryError } from '../../src/base/errors.js';
import { listSome } from '../../src/base/format.js';
import { nameMatcher } from '../../src/base/glob.js';
import { didYouMean } from '../../src/base/suggest.js';
import { addTo, compareText, groupBy, memoizeWeakly, unique } from '../../src/base/util.js';
import { accepts, compareVersions, isRange, splitSpec } from '../../src/base/versions.js';
import { packageAt } from '../graph/internals.js';
import type { Graph, Package } from '../graph/types.js';
import { sortDepth } from '../graph/walk.js';

/** Each package under its name and its aliases, so that a list of thousands of names is quick to look up. */
const packagesByName = memoizeWeakly((graph: Graph): Map<string | null, Package[]> => {
  const byName = groupBy(graph.packages, ({ name }) => name);
  for (const pkg of graph.packages)
    for (const { name } of pkg.dependents) if (name !== pkg.name) addTo(byName, name, pkg);
  return byName;
});

/** By name, alias or glob, with an optional `@range`. */
export function specMatcher(spec: string): (pkg: Package) => boolean {
  const { name, range } = splitSpec(spec);
  if (range && !isRange(range)) throw new DepqueryError(`"${range}" in "${spec}" is not a version or a range.`);
  const matches = nameMatcher(name);
  return (pkg) =>
    (matches(pkg.name) || pkg.dependents.some((edge) => edge.name === name)) && (!range || accepts(range, pkg.version));
}

export function byNameAndVersion(
  a: Pick<Package, 'name' | 'version' | 'path'>,
  b: Pick<Package, 'name' | 'version' | 'path'>,
): number {
  return (
    compareText(a.name ?? a.path, b.name ?? b.path) ||
    compareVersions(b.version, a.version) ||
    compareText(a.path, b.path)
  );
}

/** The packages that a spec or a path selects, or any of several; with null, all but the root. */
export function findPackages(graph: Graph, spec: string | string[] | null): Package[] {
  if (spec === null) return graph.packages.slice(1).sort(byNameAndVersion);
  if (Array.isArray(spec)) return unique(spec.flatMap((one) => findPackages(graph, one))).sort(byNameAndVersion);
  const atPath = packageAt(graph, spec.replace(/^\.\/(?=.)|\/$/g, ''));
  if (atPath && (spec.includes('/') || spec === '.')) return [atPath];
  const { name } = splitSpec(spec);
  const candidates = /[*?]/.test(name) ? graph.packages : unique(packagesByName(graph).get(name) ?? []);
  const named = candidates.filter(specMatcher(spec)).sort(byNameAndVersion);
  return named.length === 0 && atPath ? [atPath] : named;
}

export function explainNoMatch(graph: Graph, spec: string): string {
  const { name, range } = splitSpec(spec);
  const versions = unique(findPackages(graph, name).map(({ version }) => version ?? 'no version'));
  if (range && versions.length > 0)
    return `No copy of ${name} is in the range ${range}. There is ${listSome(versions, 8)}.`;
  const declared = graph.packages.some(({ deps }) => deps.some((edge) => edge.name === name));
  if (declared) return `"${name}" is declared, but not installed.`;
  const names = graph.packages.flatMap((pkg) => pkg.name ?? []);
  return `No package matches "${spec}".${didYouMean(name, names)}`;
}

/** Of several copies, the one nearest to the project: the one its own code would load. */
export function findOnePackage(graph: Graph, spec: string): Package {
  const { name } = splitSpec(spec);
  const distance = (pkg: Package): number =>
    graph.root.deps.some((edge) => edge.to === pkg && edge.name === name)
      ? -2
      : pkg.path === `node_modules/${name}`
        ? -1
        : sortDepth(pkg);
  const found = findPackages(graph, spec).sort((a, b) => distance(a) - distance(b));
  if (found.length === 0) throw new DepqueryError(explainNoMatch(graph, spec));
  return found[0];
}

/** Says which copy `findOnePackage` took, if it had a choice. */
export function explainChoice(graph: Graph, spec: string, chosen: Pick<Package, 'path'>): string | null {
  const { length } = findPackages(graph, spec);
  return length > 1
    ? `This is ${chosen.path}, one of ${length} matches. For another, give name@version or a path.`
    : null;
}
