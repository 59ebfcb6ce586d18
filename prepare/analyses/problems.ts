import { labelOf, listSome, plural } from '../../src/base/format.js';
import { groupBy, memoizeWeakly, unique } from '../../src/base/util.js';
import { PROBLEM_TYPES } from '../../src/model/constants.js';
import type { ProblemType, Warning } from '../../src/model/types.js';
import { adviceOf, internalsOf, packageAt } from '../graph/internals.js';
import type { Edge, Graph, Package } from '../graph/types.js';
import { isOwn } from '../graph/walk.js';
import { wantedBy } from './wording.js';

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

/** The others came up in a topic, such as a source file that cannot be parsed, and are no fault of the install. */
function graphWarnings(graph: Graph): Warning[] {
  return internalsOf(graph).model.warnings.filter(({ topic }) => topic === undefined);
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
    fix: `Run ${adviceOf(graph).install}${hint}.`,
  };
}

function missing(graph: Graph, edges: Edge[]): Problem {
  const [{ name, type }] = edges;
  const message = `${type === 'peer' ? 'The peer ' : ''}${name} is not installed: ${wantedBy(edges)}`;
  const fix = type === 'peer' ? `Add ${name} to your dependencies.` : `Run ${adviceOf(graph).install}.`;
  return { type: 'missing', name, package: null, message, edges, fix };
}

function invalid(graph: Graph, edges: Edge[]): Problem {
  const { name, type, to } = edges[0];
  const pkg = to as Package;
  const found = `${name} is ${pkg.version ?? 'without a version'}, but ${wantedBy(edges)}`;
  if (type !== 'peer') {
    return { type: 'invalid', name, package: pkg, message: found, edges, fix: `Run ${adviceOf(graph).install}.` };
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
  const unreadable = new Set(graphWarnings(graph).map(({ path }) => path));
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
  return graphWarnings(graph).map(({ path, message }) => ({
    type: 'unreadable',
    name: path,
    package: packageAt(graph, path.replace(/\/?package\.json$/, '')),
    message: `${path} ${message}`,
    edges: [],
    fix: path.includes('node_modules') ? `Delete node_modules and run ${adviceOf(graph).install}.` : 'Check the file.',
  }));
}

function unusedOverrides(graph: Graph): Problem[] {
  const { overrides, meta } = graph;
  const manager = adviceOf(graph).name;
  // On a part of the graph, what an override selects may simply be elsewhere.
  const whole = meta.installed === 'all' && !meta.scope.prod && meta.scope.workspace === null;
  const inForce = new Set(overrides.filter(({ honoured }) => honoured).map(({ key }) => key));
  return overrides
    .filter(({ honoured, matches, key }) => whole && (honoured ? matches === 0 : !inForce.has(key)))
    .map(({ key, field, honoured }) => ({
      type: 'unused-override',
      name: key,
      package: null,
      message: `"${key}" in ${field} ${honoured ? 'matches no dependency' : `has no effect: ${manager} does not read that field`}`,
      edges: [],
      fix: honoured ? 'Remove it, or correct the name.' : `Move it to the field that ${manager} reads.`,
    }));
}

function extraneousPackages(graph: Graph): Problem[] {
  const { packages, meta } = graph;
  const { prune, install } = adviceOf(graph);
  const fix = prune ? `Run ${prune}.` : `Delete node_modules and run ${install}.`;
  return packages
    .filter(({ extraneous, intended }) => extraneous && !intended)
    .map((pkg) => ({
      type: 'extraneous',
      name: pkg.name ?? pkg.path,
      package: pkg,
      message: `${labelOf(pkg)} is at ${pkg.path}, but nothing needs it`,
      edges: [],
      fix: meta.source === 'lockfile' ? `Run ${install} to update the lockfile.` : fix,
    }));
}

export const problems = memoizeWeakly((graph: Graph): Problem[] =>
  [edgeProblems, unreadableFiles, unusedOverrides, extraneousPackages]
    .flatMap((find) => find(graph))
    .sort((a, b) => PROBLEM_TYPES.indexOf(a.type) - PROBLEM_TYPES.indexOf(b.type)),
);
