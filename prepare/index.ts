import type { Model } from '../src/model/types.js';
import { duplicates } from './analyses/duplicates.js';
import { engines } from './analyses/engines.js';
import { licenses } from './analyses/licenses.js';
import { problems } from './analyses/problems.js';
import { link } from './graph/link.js';
import { type Scope, scopeModel } from './graph/scope.js';
import type { Graph, Host } from './graph/types.js';

/** Fields of the graph that are worked out when a query first reads them. */
const ANALYSES: Record<string, (graph: Graph) => unknown> = { duplicates, engines, licenses, problems };

export function prepareGraph(model: Model, scope: Scope = {}, host: Host = {}): Graph {
  const graph = link(scopeModel(model, scope), host);
  for (const [field, analyse] of Object.entries(ANALYSES)) {
    Object.defineProperty(graph, field, { get: () => analyse(graph) });
  }
  return graph;
}
