// What the registry did not tell, and why.

import { plural } from '../../src/base/format.js';
import { groupBy, unique } from '../../src/base/util.js';
import type { Topic } from '../../src/model/topics.js';
import { recordOf } from '../graph/internals.js';
import type { Graph } from '../graph/types.js';

interface Failure {
  name: string;
  error: string;
}

/** One sentence for each reason: `Advisories are unknown for 3 packages (a, b, c): 404 Not Found`. */
function describe(what: string, failures: Failure[]): string[] {
  return [...groupBy(failures, ({ error }) => error)].map(([error, items]) => {
    const names = unique(items.map(({ name }) => name));
    const shown = `${names.slice(0, 3).join(', ')}${names.length > 3 ? ', …' : ''}`;
    return `${what} unknown for ${plural(names.length, 'package')} (${shown}): ${error}`;
  });
}

function failuresIn(graph: Graph, field: 'error' | 'advisoriesError'): Failure[] {
  return graph.packages.flatMap((pkg) => {
    const error = recordOf(pkg).registry?.[field];
    return error ? [{ name: pkg.name ?? pkg.path, error }] : [];
  });
}

export function outdatedGaps(rows: { package: string; error: string | null }[]): string[] {
  return describe(
    'The latest version is',
    rows.flatMap(({ package: name, error }) => (error ? [{ name, error }] : [])),
  );
}

/** Why the facts of a topic are incomplete in this graph; empty if they are all there. */
export function gapsIn(graph: Graph, topic: Topic): string[] {
  if (topic === 'advisories' && graph.meta.installed === 'none')
    return ['Advisories are unknown: nothing is installed'];
  if (topic === 'advisories') return describe('Advisories are', failuresIn(graph, 'advisoriesError'));
  return topic === 'registry' || topic === 'published' ? describe('Registry data is', failuresIn(graph, 'error')) : [];
}
