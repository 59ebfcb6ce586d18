// Answers questions about one source. Each question starts from the topics that the source came with, and gets only
// those that it reads. So an answer never depends on what was asked before; only its speed does.

import type { Changes } from '../../prepare/analyses/changes.js';
import { gapsIn, reasonsOf } from '../../prepare/graph/gaps.js';
import { internalsOf } from '../../prepare/graph/internals.js';
import type { Scope } from '../../prepare/graph/scope.js';
import { scopeModel } from '../../prepare/graph/scope.js';
import { MissingData } from '../../prepare/graph/topics.js';
import type { Graph, Host } from '../../prepare/graph/types.js';
import { prepareGraph } from '../../prepare/index.js';
import { toPlain } from '../../prepare/query/plain.js';
import type { Answer, CompiledQuery } from '../../prepare/query/run.js';
import type { Source } from '../collect/source.js';
import { adviceFor } from '../managers/index.js';
import type { Topic, TopicInfo } from '../model/topics.js';
import { ALL_TOPICS, TOPICS, topicsNamed, withPrerequisites } from '../model/topics.js';
import type { Model } from '../model/types.js';
import type { Store, StoreOptions } from './store.js';
import { createStore } from './store.js';

export interface SessionOptions extends StoreOptions {
  scope?: Scope;
  /** The slow topics to treat as a part of the model, by their flags. */
  include?: Partial<Record<NonNullable<TopicInfo['flag']>, boolean>>;
  changes?: Changes;
  /** The models that `changes` comes from, for a page that narrows them to a scope. */
  sides?: [before: Model, after: Model];
}

export interface Session {
  source: Omit<Source, 'model'>;
  options: SessionOptions;
  /** Before any scope, and with only the topics that the source came with. */
  base: Model;
  /** The topics that it would add to a saved model. */
  saves: Topic[];
  /** Runs `read`, and again after collecting whenever it meets a fact that is not there. It must have no side effects. */
  run<Result>(read: (graph: Graph) => Result | Promise<Result>, expected?: Topic[]): Promise<Result>;
  /** Its `value` is plain JSON. */
  ask(query: CompiledQuery): Promise<Answer & { graph: Graph }>;
  /** The graph with those of these topics that can be had. The default is all that a saved model would hold. */
  graph(topics?: Topic[]): Promise<Graph>;
  /** The model with those of these topics that can be had, before any scope. It is not linked into a graph. */
  model(topics: Topic[]): Promise<Model>;
  /** The same source seen another way. What was collected is shared. */
  with(options: Pick<SessionOptions, 'scope' | 'include' | 'changes' | 'sides'>): Session;
}

/** Each graph holds a copy of every package, so only the last few are kept. */
const GRAPHS_KEPT = 4;

function sessionOn(store: Store, source: Source, options: SessionOptions): Session {
  const { scope = {}, include = {}, changes } = options;
  const saves = ALL_TOPICS.filter((topic) => {
    const { flag } = TOPICS[topic];
    return store.canCollect(topic) && (flag === undefined || include[flag]);
  });
  const host: Host = {
    ...store.files,
    advice: adviceFor(store.model),
    changes,
    saves,
    offers: (topic) => saves.includes(topic) || (topic === 'readmes' && store.canCollect(topic)),
  };

  const graphs = new Map<string, Promise<Graph>>();
  function graph(asked: Topic[] = saves): Promise<Graph> {
    const topics = withPrerequisites(asked).filter(store.canCollect);
    const key = topics.join();
    const found = graphs.get(key) ?? store.modelWith(topics, scope).then((model) => prepareGraph(model, scope, host));
    graphs.delete(key);
    graphs.set(key, found);
    if (graphs.size > GRAPHS_KEPT) graphs.delete(graphs.keys().next().value as string);
    return found;
  }

  const run: Session['run'] = async (read, expected = []) => {
    // A name in a query is only a hint, so it starts nothing slow until the query really reads such a topic.
    const topics = expected.filter((topic) => TOPICS[topic].flag === undefined);
    for (;;) {
      const current = await graph(topics);
      try {
        return await read(current);
      } catch (error) {
        // `read` may look at the graph of another session too.
        const isOurs = error instanceof MissingData && error.meta.collected === current.meta.collected;
        const fresh = isOurs ? error.topics.filter((topic) => store.canCollect(topic) && !topics.includes(topic)) : [];
        if (fresh.length === 0) throw error;
        // Topics with one flag come from the same replies or files, so it is cheaper to get them together.
        topics.push(...fresh, ...expected.filter((topic) => TOPICS[topic].flag === TOPICS[fresh[0]].flag));
      }
    }
  };

  return {
    source,
    options,
    base: store.model,
    saves,
    graph,
    model: (topics) => store.modelWith(topics, scope),
    run,
    ask: (query) =>
      run((current) => ({ ...query(current, { finish: toPlain }), graph: current }), topicsNamed(query.names)),
    with: (changed) => sessionOn(store, source, { ...options, ...changed }),
  };
}

export function openSession(source: Source, options: SessionOptions = {}): Session {
  return sessionOn(createStore(source, options), source, options);
}

/** The model behind a graph. */
export function modelOf(graph: Graph): Model {
  return internalsOf(graph).model;
}

/** The model within the session's scope, for a caller that has no use for a graph. */
export async function scopedModel(session: Session, topics: Topic[] = session.saves): Promise<Model> {
  return scopeModel(await session.model(topics), session.options.scope ?? {});
}

/** What a saved model or a report lacks of the registry data that it was asked to hold. */
export async function gapsOfModel(session: Session): Promise<string[]> {
  if (!session.options.include?.online) return [];
  const graph = await session.graph();
  return reasonsOf(ALL_TOPICS.flatMap((topic) => gapsIn(graph, topic)));
}
