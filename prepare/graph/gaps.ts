// What could not be found out, and why.

import { plural } from '../../src/base/format.js';
import { groupBy, unique } from '../../src/base/util.js';
import type { Topic } from '../../src/model/topics.js';
import { TOPICS } from '../../src/model/topics.js';
import { recordOf } from './internals.js';
import type { Graph, Package } from './types.js';

export interface Gap {
  topic: Topic;
  /** The start of the sentence: `Advisories are`. */
  what: string;
  /** The package that it is about. Null if it is about them all. */
  name: string | null;
  /** That package in the graph, if it is installed. */
  package?: Package;
  cause: string;
}

/** One sentence for each cause: `Advisories are unknown for 3 packages (a, b, c): 404 Not Found`. */
export function reasonsOf(gaps: Gap[]): string[] {
  return [...groupBy(gaps, ({ what, cause }) => `${what}\0${cause}`).values()].map((items) => {
    const names = unique(items.flatMap(({ name }) => name ?? []));
    const shown = `${names.slice(0, 3).join(', ')}${names.length > 3 ? ', …' : ''}`;
    // Each copy counts, as it does in every other total.
    const { length } = unique(items.flatMap((gap) => gap.package ?? gap.name ?? []));
    const whose = names.length > 0 ? ` for ${plural(length, 'package')} (${shown})` : '';
    return `${items[0].what} unknown${whose}: ${items[0].cause}`;
  });
}

function failuresIn(graph: Graph, topic: Topic, what: string, field: 'error' | 'advisoriesError'): Gap[] {
  return graph.packages.flatMap((pkg) => {
    const cause = recordOf(pkg).registry?.[field];
    return cause ? [{ topic, what, name: pkg.name ?? pkg.path, package: pkg, cause }] : [];
  });
}

/** For a package that lists the topic as `unrecorded`. */
export function unrecordedGap(pkg: Package, topic: Topic): Gap {
  const cause = recordOf(pkg).unrecordedCause ?? 'the lockfile does not record it; pass --online to ask the registry';
  const what = TOPICS[topic].filled ?? `${TOPICS[topic].label} are`;
  return { topic, what, name: pkg.name ?? pkg.path, package: pkg, cause };
}

export function lacks(pkg: Package, topic: Topic): boolean {
  return recordOf(pkg).unrecorded?.includes(topic) ?? false;
}

/** The packages in use that lack a topic which the rest have. */
export function unrecordedIn(graph: Graph, topic: Topic): Gap[] {
  if ((graph.meta.source !== 'lockfile' && !graph.meta.plan) || !TOPICS[topic].filled) return [];
  return graph.packages.flatMap((pkg) => (!pkg.extraneous && lacks(pkg, topic) ? [unrecordedGap(pkg, topic)] : []));
}

/** What a registry topic lacks in this graph, though it was collected. */
export function gapsIn(graph: Graph, topic: Topic): Gap[] {
  if (topic === 'registry' || topic === 'published' || topic === 'trust')
    return failuresIn(graph, topic, 'Registry data is', 'error');
  if (topic !== 'advisories') return [];
  const what = 'Advisories are';
  if (graph.meta.installed === 'none') return [{ topic, what, name: null, cause: 'nothing is installed' }];
  return failuresIn(graph, topic, what, 'advisoriesError');
}
