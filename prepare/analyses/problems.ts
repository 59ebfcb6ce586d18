import type { Meta } from '../../src/model/types.js';
import { labelOf, listSome, plural } from '../format.js';
import { packageAt } from '../graph/internals.js';
import type { Edge, Graph, Package } from '../graph/types.js';
import { isOwn } from '../graph/walk.js';
import { groupBy, memoizeWeakly, unique } from '../util.js';
import { wantedBy } from './wording.js';

export type ProblemType =
  'not-installed' | 'missing' | 'invalid' | 'peer-conflict' | 'unreadable' | 'unused-override' | 'extraneous';

export interface Problem {
  type: ProblemType;
  /** The dependency, override or file that it is about. */
  name: string;
  /** The installed package that it is about, if there is one. */
  package: Package | null;
  message: string;
  /** Who wants what. */
  edges: Edge[];
  fix: string;
}

export function installCommand({ packageManager }: Meta): string {
  return `${packageManager ?? 'npm'} install`;
}

function partialInstall(graph: Graph, edges: Edge[]): Problem {
  const what = graph.meta.installed === 'none' ? 'Nothing is installed' : 'This is a production-only install';
  const message = `${what}: ${plural(edges.length, 'declared dependency is', 'declared dependencies are')} absent`;
  const hint = graph.meta.installed === 'none' ? '' : ', or pass --prod to leave development out';
  return {
    type: 'not-installed',
    name: 'node_modules',
    package: null,
    message,
    edges,
    fix: `Run ${installCommand(graph.meta)}${hint}.`,
  };
}

function missing(graph: Graph, edges: Edge[]): Problem {
  const [{ name, type }] = edges;
  const message = `${type === 'peer' ? 'The peer ' : ''}${name} is not installed: ${wantedBy(edges)}`;
  const fix = type === 'peer' ? `Add ${name} to your dependencies.` : `Run ${installCommand(graph.meta)}.`;
  return { type: 'missing', name, package: null, message, edges, fix };
}

function invalid(graph: Graph, edges: Edge[]): Problem {
  const { name, type, to } = edges[0];
  const pkg = to as Package;
  const found = `${name} is ${pkg.version ?? 'without a version'}, but ${wantedBy(edges)}`;
  if (type !== 'peer') {
    return { type: 'invalid', name, package: pkg, message: found, edges, fix: `Run ${installCommand(graph.meta)}.` };
  }
  const content = pkg.dependents.filter(({ status, from }) => status !== 'invalid' && !from.extraneous);
  const holders = content.some((edge) => edge.type !== 'peer')
    ? content.filter((edge) => edge.type !== 'peer')
    : content;
  const unhappy = listSome(unique(edges.map(({ from }) => from.name ?? from.path)), 2);
  const optional = edges.every((edge) => edge.optional) ? ' as an optional peer' : '';
  return {
    type: 'peer-conflict',
    name,
    package: pkg,
    message: `${found}${optional}${holders.length > 0 ? `, while ${wantedBy(holders)}` : ''}`,
    edges: [...edges, ...content],
    fix: `Upgrade ${unhappy}, or depend on a version of ${name} that every range takes.`,
  };
}

function edgeProblems(graph: Graph): Problem[] {
  const unreadable = new Set(graph.warnings.map(({ path }) => path));
  const edges = graph.packages.flatMap((pkg) =>
    pkg.extraneous ? [] : pkg.deps.filter(({ status }) => status === 'missing' || status === 'invalid'),
  );
  // One line for an install that was never made, or made without the development dependencies.
  const { installed } = graph.meta;
  const notInstalled = ({ from, type }: Edge): boolean =>
    isOwn(from) && (installed === 'none' || (installed === 'production' && (type === 'dev' || type === 'peer')));
  const absent = edges.filter(notInstalled);
  const rest = edges.filter((edge) => !notInstalled(edge) && !unreadable.has(`${edge.resolved}/package.json`));
  const groups = groupBy(rest, ({ name, type, resolved }) => `${name} ${type === 'peer'} ${resolved}`);
  return [
    ...(absent.length > 0 ? [partialInstall(graph, absent)] : []),
    ...[...groups.values()].map((group) => (group[0].to ? invalid(graph, group) : missing(graph, group))),
  ];
}

function unreadableFiles(graph: Graph): Problem[] {
  return graph.warnings.map(({ path, message }) => ({
    type: 'unreadable',
    name: path,
    package: packageAt(graph, path.replace(/\/?package\.json$/, '')),
    message: `${path} ${message}`,
    edges: [],
    fix: path.includes('node_modules')
      ? `Delete node_modules and run ${installCommand(graph.meta)}.`
      : 'Check the file.',
  }));
}

function unusedOverrides({ overrides, meta }: Graph): Problem[] {
  // On a part of the graph, what an override selects may simply be elsewhere.
  const whole = meta.installed === 'all' && !meta.scope.prod && meta.scope.workspace === null;
  const inForce = new Set(overrides.filter(({ honoured }) => honoured).map(({ key }) => key));
  return overrides
    .filter(({ honoured, matches, key }) => whole && (honoured ? matches === 0 : !inForce.has(key)))
    .map(({ key, field, honoured }) => ({
      type: 'unused-override',
      name: key,
      package: null,
      message: `"${key}" in ${field} ${honoured ? 'matches no dependency' : `has no effect: ${meta.packageManager} does not read that field`}`,
      edges: [],
      fix: honoured ? 'Remove it, or correct the name.' : `Move it to the field that ${meta.packageManager} reads.`,
    }));
}

function extraneousPackages({ packages, meta }: Graph): Problem[] {
  const prunes = meta.packageManager !== 'yarn';
  const fix = prunes
    ? `Run ${meta.packageManager ?? 'npm'} prune.`
    : `Delete node_modules and run ${installCommand(meta)}.`;
  return packages
    .filter(({ extraneous, intended }) => extraneous && !intended)
    .map((pkg) => ({
      type: 'extraneous',
      name: pkg.name ?? pkg.path,
      package: pkg,
      message: `${labelOf(pkg)} is at ${pkg.path}, but nothing needs it`,
      edges: [],
      fix: meta.source === 'lockfile' ? `Run ${installCommand(meta)} to update the lockfile.` : fix,
    }));
}

const ORDER: ProblemType[] = [
  'not-installed',
  'missing',
  'invalid',
  'peer-conflict',
  'unreadable',
  'unused-override',
  'extraneous',
];

/** What can break a program comes first. */
export const problems = memoizeWeakly((graph: Graph): Problem[] =>
  [edgeProblems, unreadableFiles, unusedOverrides, extraneousPackages]
    .flatMap((find) => find(graph))
    .sort((a, b) => ORDER.indexOf(a.type) - ORDER.indexOf(b.type)),
);
