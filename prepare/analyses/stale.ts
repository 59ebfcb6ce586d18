// The install is not what the lockfile says, or the lockfile is not what the manifests say.

import { listSome, plural } from '../../src/base/format.js';
import { groupBy, memoizeWeakly, unique } from '../../src/base/util.js';
import type { Drift } from '../../src/model/types.js';
import { adviceOf, internalsOf, packageAt } from '../graph/internals.js';
import { known } from '../graph/topics.js';
import type { Edge, Graph } from '../graph/types.js';
import type { Found } from './problem.js';
import { afterDeleting, curedBy } from './problem.js';

function describe({ between, from, name, locked, found }: Drift): string {
  if (between === 'install') {
    if (found === null) return `${name} ${locked} is locked, but not installed`;
    return locked === null
      ? `${name} ${found} is installed, but not locked`
      : `${name} ${found} is installed, but ${locked} is locked`;
  }
  const what = between === 'overrides' ? `The override "${name}"` : from === '.' ? name : `${name} in ${from}`;
  if (found === null) return `${what} is locked as ${locked}, but no longer asked for`;
  return `${what} is now ${found}, but ${locked === null ? 'is not locked' : `was locked as ${locked}`}`;
}

function edgesOf(graph: Graph, { from, name }: Drift): Edge[] {
  return packageAt(graph, from)?.deps.filter((edge) => edge.name === name) ?? [];
}

/** The differences within this graph. */
export const driftIn = memoizeWeakly((graph: Graph): Drift[] => {
  if (!known(graph, 'drift')) return [];
  const { prod, workspace } = graph.meta.scope;
  return (internalsOf(graph).model.drift ?? []).filter((item) => {
    const edges = edgesOf(graph, item);
    // An edit that leaves an edge absent or out of range is reported as that.
    if (item.between === 'manifest' && edges.some(({ status }) => status === 'invalid' || status === 'missing'))
      return false;
    return (
      edges.length > 0 ||
      (packageAt(graph, item.from) !== null && !prod) ||
      (item.between === 'overrides' && workspace === null)
    );
  });
});

export function staleProblems(graph: Graph): Found[] {
  const { install, repair, relock } = adviceOf(graph);
  return [...groupBy(driftIn(graph), ({ between }) => between === 'install')].map(([isInstall, items]) => {
    const details = unique(items.map(describe)).sort();
    const differs = isInstall
      ? 'The install differs from the lockfile'
      : 'The lockfile is behind the manifests or the settings';
    const isOnlyLocked = items.every(({ found }) => found === null);
    const command = isOnlyLocked ? (isInstall ? repair : relock) : undefined;
    return {
      type: 'stale',
      name: isInstall ? 'node_modules' : 'lockfile',
      package: null,
      message: `${differs} in ${plural(details.length, 'place')} (${listSome(unique(items.map(({ name }) => name)).sort(), 3)})`,
      details,
      edges: items.flatMap((item) => edgesOf(graph, item)),
      ...(command === null
        ? afterDeleting('node_modules', { install })
        : curedBy([command ?? install], isInstall ? '' : ', and commit the lockfile')),
    };
  });
}
