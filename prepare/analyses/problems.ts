import { labelOf, listSome, plural } from '../../src/base/format.js';
import { groupBy, memoizeWeakly } from '../../src/base/util.js';
import { PROBLEM_TYPES } from '../../src/model/constants.js';
import type { Warning } from '../../src/model/types.js';
import { commandsForOverride } from '../fixes/fix.js';
import { overrideFixes } from '../fixes/problems.js';
import { adviceOf, internalsOf, packageAt } from '../graph/internals.js';
import type { Edge, Graph } from '../graph/types.js';
import { isOwn, reach } from '../graph/walk.js';
import { peerProblems } from './peer-problems.js';
import type { Found, Problem } from './problem.js';
import { afterDeleting, curedBy } from './problem.js';
import { driftIn, staleProblems } from './stale.js';
import { wantedBy } from './wording.js';

/** The others came up in topics that `problems` does not read, such as a source file that cannot be parsed. */
function graphWarnings(graph: Graph): Warning[] {
  return internalsOf(graph).model.warnings.filter(({ topic }) => topic === undefined || topic === 'drift');
}

function partialInstall(graph: Graph, edges: Edge[]): Found {
  const { installed, leftOut = [] } = graph.meta;
  const [what, hint] =
    installed === 'none'
      ? ['Nothing is installed', '']
      : leftOut.length > 0
        ? [
            `The install leaves out ${listSome(
              leftOut.map((path) => (path === '.' ? 'the root' : path)),
              3,
            )}`,
            ', or pass -w to look at one workspace',
          ]
        : ['This is a production-only install', ', or pass --prod to leave development out'];
  const message = `${what}: ${plural(edges.length, 'declared dependency is', 'declared dependencies are')} absent`;
  return {
    type: 'not-installed',
    name: 'node_modules',
    package: null,
    message,
    edges,
    ...curedBy([adviceOf(graph).install], hint),
  };
}

function brokenEdges(graph: Graph, edges: Edge[]): Found {
  const [{ name, to }] = edges;
  const advice = adviceOf(graph);
  const isForced = edges.some(({ override }) => override !== null);
  const { blockedBy } = advice.overrides;
  const cure =
    isForced && blockedBy
      ? afterDeleting(blockedBy, advice)
      : curedBy(isForced ? commandsForOverride(advice, name) : [advice.install]);
  const absence = graph.meta.source === 'lockfile' ? 'is not in the lockfile' : 'is not installed';
  if (!to)
    return { type: 'missing', name, package: null, message: `${name} ${absence}: ${wantedBy(edges)}`, edges, ...cure };
  return {
    type: 'invalid',
    name,
    package: to,
    message: `${name} is ${to.version ?? 'without a version'}, but ${wantedBy(edges)}`,
    edges,
    ...cure,
  };
}

function edgeProblems(graph: Graph): Found[] {
  const unreadable = new Set(graphWarnings(graph).map(({ path }) => path));
  const stale = staleProblems(graph);
  const drifted = new Set(stale.flatMap(({ name, edges }) => (name === 'node_modules' ? edges : [])));
  const edges = graph.packages.flatMap((pkg) =>
    pkg.extraneous ? [] : pkg.deps.filter(({ status }) => status === 'missing' || status === 'invalid'),
  );
  // One line for an install that was never made, or made of a part only.
  const { installed, leftOut = [] } = graph.meta;
  const notInstalled = ({ from, type }: Edge): boolean =>
    isOwn(from) &&
    (installed === 'none' ||
      leftOut.includes(from.path) ||
      (installed === 'production' && (type === 'dev' || type === 'peer')));
  const isExplained = (edge: Edge): boolean =>
    notInstalled(edge) || drifted.has(edge) || unreadable.has(`${edge.resolved}/package.json`);
  const absent = edges.filter(notInstalled);
  const rest = edges.filter((edge) => edge.type !== 'peer' && !isExplained(edge));
  return [
    ...(absent.length > 0 ? [partialInstall(graph, absent)] : []),
    ...stale,
    ...[...groupBy(rest, ({ name, resolved }) => `${name} ${resolved}`).values()].map((group) =>
      brokenEdges(graph, group),
    ),
    ...peerProblems(graph, isExplained),
  ];
}

function unreadableFiles(graph: Graph): Found[] {
  return graphWarnings(graph).map(({ path, message }) => ({
    type: 'unreadable',
    name: path,
    package: packageAt(graph, path.replace(/\/?package\.json$/, '')),
    message: `${path} ${message}`,
    edges: [],
    fix: path.includes('node_modules') ? afterDeleting('node_modules', adviceOf(graph)).fix : 'Check the file.',
  }));
}

function unusedOverrides(graph: Graph): Found[] {
  const { overrides, meta } = graph;
  const manager = [adviceOf(graph).name, meta.packageManagerVersion?.split('.')[0]].filter(Boolean).join(' ');
  // On a part of the graph, what an override selects may simply be elsewhere.
  const whole = meta.installed === 'all' && !meta.leftOut && !meta.scope.prod && meta.scope.workspace === null;
  const inForce = overrides.filter(({ honoured }) => honoured);
  const { at } = adviceOf(graph).overrides;
  return overrides
    .filter(({ honoured, idle, key }) => whole && (honoured ? idle : !inForce.some((other) => other.key === key)))
    .map(({ key, field, honoured, ...rest }) => ({
      type: 'unused-override',
      name: key,
      package: null,
      message: `"${key}" in ${field} ${honoured ? 'matches no dependency' : `has no effect: ${manager} does not read that field here`}`,
      edges: [],
      fix: honoured ? 'Remove it, or correct the name.' : `Move it to "${at.keys.join('.')}" in ${at.file}.`,
      fixes: overrideFixes(graph, { key, field, honoured, ...rest }),
    }));
}

function extraneousPackages(graph: Graph): Found[] {
  const { packages, meta } = graph;
  const { prune, install } = adviceOf(graph);
  const onDisk = prune ? curedBy([prune]) : afterDeleting('node_modules', { install });
  // What is left from a dependency that was removed or changed is a part of that problem.
  const drifted = new Set(driftIn(graph).map(({ name }) => name));
  const explained = reach(packages.filter(({ extraneous, name }) => extraneous && drifted.has(name ?? '')));
  return packages
    .filter((pkg) => pkg.extraneous && !pkg.intended && !explained.has(pkg))
    .map((pkg) => ({
      type: 'extraneous',
      name: pkg.name ?? pkg.path,
      package: pkg,
      message: `${labelOf(pkg)} is ${meta.source === 'lockfile' ? 'in the lockfile' : `at ${pkg.path}`}, but nothing needs it`,
      edges: [],
      ...(meta.source === 'lockfile' ? curedBy([install], ' to update the lockfile') : onDisk),
    }));
}

export const problems = memoizeWeakly((graph: Graph): Problem[] =>
  [edgeProblems, unreadableFiles, unusedOverrides, extraneousPackages]
    .flatMap((find) => find(graph))
    .map((found) => ({
      ...found,
      details: found.details ?? [],
      upgrade: found.upgrade ?? [],
      fixes: found.fixes ?? [],
    }))
    .sort((a, b) => PROBLEM_TYPES.indexOf(a.type) - PROBLEM_TYPES.indexOf(b.type)),
);
