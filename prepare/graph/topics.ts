// A query pays only for what it reads. Reading a fact that the model lacks throws MissingData; the session
// collects that topic and runs the query again, or shows the error. So an unknown never reads as empty.

import { DepqueryError } from '../../src/base/errors.js';
import { addTo, memoizeWeakly, unique } from '../../src/base/util.js';
import type { Topic } from '../../src/model/topics.js';
import { savedBy, TOPICS } from '../../src/model/topics.js';
import type { Meta } from '../../src/model/types.js';
import type { Gap } from './gaps.js';
import { unrecordedIn } from './gaps.js';
import { internalsOf } from './internals.js';
import type { Graph, Package } from './types.js';

function explain(topic: Topic, meta: Meta): string {
  const { label, flag, filled, from } = TOPICS[topic];
  if (flag === 'online')
    return `This needs ${label}, which this model lacks. Pass --online, or save it with "${savedBy(topic)}".`;
  if (meta.plan) return `This needs ${label}, which a plan does not have. Make the change, install it, and ask again.`;
  if (meta.source === 'lockfile' && filled) {
    const ifAny = topic === 'sizes' ? ', if yours publishes them' : '';
    return `This needs ${label}, which the lockfile does not record. Pass --online to ask the registry${ifAny}, or use an installed project (without --lockfile).`;
  }
  if (from && meta.source === 'disk')
    return `This needs ${label}, which are read from ${from}. Run it in a project that has one, or on a model that was saved from such a project.`;
  // The project's own source is read beside a lockfile too.
  return meta.source === 'lockfile' && topic !== 'ownImports' && topic !== 'mentions'
    ? `This needs ${label}, which the lockfile does not record. Use an installed project (without --lockfile).`
    : `This needs ${label}, which this model was saved without. Save it with "${savedBy(topic)}".`;
}

export class MissingData extends DepqueryError {
  constructor(
    readonly topic: Topic,
    readonly meta: Meta,
    /** With the others that are sure to be read next. */
    readonly topics: Topic[] = [topic],
  ) {
    super(explain(topic, meta));
  }
}

/** For an analysis that cannot answer without the topic. The gaps in that topic become gaps in the answer. */
export function need(within: Graph | Package, topic: Topic): void {
  const { graph, model, needed } = internalsOf(within);
  if (!model.meta.collected[topic]) throw new MissingData(topic, model.meta);
  if (!needed.has(topic)) needed.set(topic, []);
  for (const gap of unrecordedIn(graph, topic)) noteGap(graph, gap);
}

/** Works an analysis out once for each graph. Every query that reads it gets its gaps, not only the first. */
export function memoizeAnalysis<Result>(analyse: (graph: Graph) => Result): (graph: Graph) => Result {
  const once = memoizeWeakly((graph: Graph) => {
    const internals = internalsOf(graph);
    const ofQuery = internals.needed;
    internals.needed = new Map();
    try {
      return { result: analyse(graph), needed: internals.needed };
    } finally {
      internals.needed = ofQuery;
    }
  });
  return (graph) => {
    const { result, needed } = once(graph);
    const ofQuery = internalsOf(graph).needed;
    for (const [topic, gaps] of needed) ofQuery.set(topic, unique([...(ofQuery.get(topic) ?? []), ...gaps]));
    return result;
  };
}

const hasEverySize = memoizeWeakly((graph: Graph): boolean => unrecordedIn(graph, 'sizes').length === 0);

/** For an analysis that knows better than the topic does which gaps touch its answer. */
export function noteGap(graph: Graph, gap: Gap): void {
  addTo(internalsOf(graph).needed, gap.topic, gap);
}

/** For an analysis that can say "unknown": has the topic collected if that is on offer, else answers false. */
export function known(within: Graph | Package, topic: Topic): boolean {
  const { graph, model, host } = internalsOf(within);
  // Sizes are added up, and a sum with a part missing is wrong.
  if (model.meta.collected[topic]) return topic !== 'sizes' || hasEverySize(graph);
  if (host.offers?.(topic)) throw new MissingData(topic, model.meta);
  return false;
}

/** Collects all that `depquery collect` would save, for what shows a whole package or the whole model. */
export function complete(within: Graph | Package): void {
  const { model, host } = internalsOf(within);
  const absent = host.saves?.filter((topic) => !model.meta.collected[topic]) ?? [];
  if (absent.length > 0) throw new MissingData(absent[0], model.meta, absent);
}
