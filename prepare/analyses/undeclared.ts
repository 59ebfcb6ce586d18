import { compareText, memoize, unique } from '../../src/base/util.js';
import { typesPackageOf } from '../../src/base/versions.js';
import type { ImportRecord } from '../../src/model/types.js';
import type { Advice } from '../advice.js';
import { adviceOf, internalsOf, packageAt } from '../graph/internals.js';
import type { Graph, Package } from '../graph/types.js';
import { broughtInBy, isOwn, ownPackages, usedPackages } from '../graph/walk.js';

type Section = 'dependencies' | 'devDependencies' | 'peerDependencies';

export interface ImportRemedy {
  section: Section;
  /** An optional peer. */
  optional: boolean;
  range: string;
  /** The file to change, and what to add to it. */
  file: string;
  snippet: string;
}

export interface Undeclared
  extends Pick<ImportRecord, 'name' | 'specifier' | 'file' | 'line' | 'count' | 'inTry' | 'typeOnly' | 'devOnly'> {
  /** Who imports it. */
  package: Package;
  resolvesTo: Package | null;
  /** The direct dependencies that put it there. */
  via: string[];
  /** The root declares it, which Node's search finds even without hoisting. */
  fromRoot: boolean;
  remedy: ImportRemedy;
}

function manifestLines(name: string, { section, range, optional }: Omit<ImportRemedy, 'file' | 'snippet'>): string[] {
  const key = JSON.stringify(name);
  const meta = optional ? [`"peerDependenciesMeta": { ${key}: { "optional": true } }`] : [];
  return [`"${section}": { ${key}: ${JSON.stringify(range)} }`, ...meta];
}

function remedyFor(advice: Advice, pkg: Package, item: ImportRecord, target: Package | null): ImportRemedy {
  // What others share as a peer must stay one copy, unless this is the application that provides it.
  const isLibrary = !isOwn(pkg) || pkg.dependents.length > 0 || pkg.deps.some(({ type }) => type === 'peer');
  const isShared =
    isLibrary && (target?.dependents.some(({ type, optional }) => type === 'peer' && !optional) ?? false);
  const forDevelopment = isOwn(pkg) && (item.devOnly || item.typeOnly);
  const optional = !forDevelopment && item.inTry === true;
  const section: Section = forDevelopment
    ? 'devDependencies'
    : optional || isShared
      ? 'peerDependencies'
      : 'dependencies';

  const version = target?.version && !optional ? `^${target.version}` : '*';
  const range = (target?.kind === 'workspace' && isOwn(pkg) && advice.workspaceRange) || version;
  const choice = { section, optional, range };
  const lines = manifestLines(target?.name === typesPackageOf(item.name) ? target.name : item.name, choice).join(', ');
  if (isOwn(pkg))
    return { ...choice, file: pkg.path === '.' ? 'package.json' : `${pkg.path}/package.json`, snippet: lines };
  // JSON is YAML too, so one line serves both files.
  const file = advice.extensions?.file ?? 'pnpm-workspace.yaml';
  return {
    ...choice,
    file,
    snippet: `packageExtensions: { ${JSON.stringify(`${pkg.name}@${pkg.version ?? '*'}`)}: { ${lines} } }`,
  };
}

/** Lower is worse: what fails today, then what works by luck, then what is guarded or harmless. */
function rank({ typeOnly, inTry, fromRoot, resolvesTo }: Undeclared): number {
  return typeOnly ? 4 : inTry ? 3 : fromRoot ? 2 : resolvesTo ? 1 : 0;
}

export function undeclared(graph: Graph, all: boolean): Undeclared[] {
  const owners = all || graph.meta.scope.workspace === null ? ownPackages(graph) : [graph.root];
  const viaOf = memoize((pkg: Package): string[] => unique(broughtInBy(pkg).map(({ name }) => name)));

  return [...(all ? usedPackages(graph) : []), ...owners]
    .flatMap((pkg) =>
      (pkg.imports ?? [])
        .filter(({ declared, devOnly, typeOnly }) => !declared && !(graph.meta.scope.prod && (devOnly || typeOnly)))
        .map((item): Undeclared => {
          const { name, specifier, file, line, count, inTry, typeOnly, devOnly, resolved } = item;
          const resolvesTo =
            resolved === null ? null : (packageAt(graph, resolved) ?? packageAt(internalsOf(graph).whole(), resolved));
          const fromRoot = resolvesTo?.dependents.some((edge) => edge.from.path === '.' && edge.name === name) ?? false;
          const via = resolvesTo ? viaOf(resolvesTo) : [];
          const remedy = remedyFor(adviceOf(graph), pkg, item, resolvesTo);
          return {
            package: pkg,
            name,
            specifier,
            file,
            line,
            count,
            inTry,
            typeOnly,
            devOnly,
            resolvesTo,
            via,
            fromRoot,
            remedy,
          };
        }),
    )
    .sort(
      (a, b) =>
        rank(a) - rank(b) ||
        Number(isOwn(b.package)) - Number(isOwn(a.package)) ||
        compareText(a.package.path, b.package.path),
    );
}
