import { compareText, groupBy, memoize, unique } from '../../src/base/util.js';
import { compareVersions, typesPackageOf } from '../../src/base/versions.js';
import type { ImportRecord } from '../../src/model/types.js';
import type { Fix } from '../fixes/fix.js';
import { declaringFixes } from '../fixes/imports.js';
import { internalsOf, packageAt } from '../graph/internals.js';
import type { Graph, Package } from '../graph/types.js';
import { broughtInBy, isOwn, ownPackages, sortDepth, usedPackages } from '../graph/walk.js';
import { type ImportRemedy, optionalPeersFor, remedyFor } from './undeclared-remedy.js';

export interface Undeclared
  extends Pick<ImportRecord, 'name' | 'specifier' | 'file' | 'line' | 'count' | 'inTry' | 'typeOnly' | 'devOnly'> {
  /** Who imports it. */
  package: Package;
  resolvesTo: Package | null;
  /** Whether an install was read. If not, a null `resolvesTo` means "unknown", not "nothing". */
  installed: boolean;
  /** The direct dependencies that put it there. */
  via: string[];
  /** The root declares it, which Node's search finds even without hoisting. */
  fromRoot: boolean;
  /** The project's own code imports a name that is nowhere in the tree. A bundler may give it a meaning. */
  maybeAlias: boolean;
  /** It stands for the many packages, all in `remedy.names`, that an installed package loads only on request. */
  lazy: boolean;
  remedy: ImportRemedy;
  fixes: Fix[];
}

type Finding = Omit<Undeclared, 'fixes'>;

/** So many absent packages, each loaded inside a function, are a choice of engines rather than mistakes. */
const MANY_ENGINES = 5;

/** Lower is worse: what fails today, then what works by luck, then what is guarded or harmless. */
function rank({ lazy, typeOnly, inTry, maybeAlias, fromRoot, resolvesTo }: Undeclared): number {
  return lazy ? 6 : typeOnly ? 5 : inTry ? 4 : fromRoot ? 3 : maybeAlias ? 2 : resolvesTo ? 1 : 0;
}

/** The best copy of a name anywhere in the tree: a workspace, else the nearest, else the newest. */
function copyFinder(whole: Graph): (name: string) => Package | null {
  const byName = groupBy(whole.packages, ({ name }) => name);
  return (name) =>
    byName.get(name)?.toSorted((a, b) => sortDepth(a) - sortDepth(b) || compareVersions(b.version, a.version))[0] ??
    null;
}

function enginesAmong(pkg: Package, items: ImportRecord[]): ImportRecord[] {
  const lazy = isOwn(pkg) ? [] : items.filter((item) => item.lazy);
  return lazy.filter(({ resolved }) => resolved === null).length >= MANY_ENGINES ? lazy : [];
}

export function undeclared(graph: Graph, all: boolean): Undeclared[] {
  const whole = internalsOf(graph).whole();
  const owners = all || graph.meta.scope.workspace === null ? ownPackages(graph) : [graph.root];
  const viaOf = memoize((pkg: Package): string[] => unique(broughtInBy(pkg).map(({ name }) => name)));
  const copyOf = copyFinder(whole);
  const askedFor = new Set(whole.packages.flatMap(({ deps }) => deps.map(({ name }) => name)));
  const ownEdges = groupBy(
    ownPackages(whole).flatMap(({ deps }) => deps),
    ({ name }) => name,
  );
  const installed = graph.meta.source !== 'lockfile' && graph.meta.installed !== 'none';

  function findingFor(pkg: Package, item: ImportRecord): Finding {
    const { name, specifier, file, line, count, inTry, typeOnly, devOnly, resolved } = item;
    const resolvesTo = resolved === null ? null : (packageAt(graph, resolved) ?? packageAt(whole, resolved));
    const target = resolvesTo ?? copyOf(name) ?? (typeOnly ? copyOf(typesPackageOf(name)) : null);
    const rootEdge = packageAt(whole, '.')?.deps.find((edge) => edge.name === name);
    const fromRoot = rootEdge !== undefined && (installed ? resolved !== null && rootEdge.resolved === resolved : true);
    return {
      package: pkg,
      ...{ name, specifier, file, line, count, inTry, typeOnly, devOnly, resolvesTo, installed },
      via: resolvesTo ? viaOf(resolvesTo) : [],
      fromRoot,
      maybeAlias: isOwn(pkg) && !target && !askedFor.has(name) && !item.catalog,
      lazy: false,
      remedy: remedyFor(
        pkg,
        item,
        target,
        ownEdges.get(name)?.find(({ aliasOf, range }) => range && !aliasOf)?.range ?? null,
      ),
    };
  }

  function findingsOf(pkg: Package): Finding[] {
    const items = (pkg.imports ?? []).filter(
      ({ declared, devOnly, typeOnly }) => !declared && !(graph.meta.scope.prod && (devOnly || typeOnly)),
    );
    const engines = enginesAmong(pkg, items);
    const findings = items.filter((item) => !engines.includes(item)).map((item) => findingFor(pkg, item));
    if (engines.length === 0) return findings;
    const names = engines.map(({ name }) => name);
    return [...findings, { ...findingFor(pkg, engines[0]), lazy: true, remedy: optionalPeersFor(pkg, names) }];
  }

  return [...(all ? usedPackages(graph) : []), ...owners]
    .flatMap(findingsOf)
    .map((finding) => ({ ...finding, fixes: declaringFixes(finding.package, finding.remedy, finding.maybeAlias) }))
    .sort(
      (a, b) =>
        rank(a) - rank(b) ||
        Number(isOwn(b.package)) - Number(isOwn(a.package)) ||
        compareText(a.package.path, b.package.path),
    );
}
