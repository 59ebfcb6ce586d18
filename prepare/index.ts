import { DepqueryError } from '../src/base/errors.js';
import { memoize } from '../src/base/util.js';
import type { Model } from '../src/model/types.js';
import { duplicates } from './analyses/duplicates.js';
import { engines } from './analyses/engines.js';
import { licenses } from './analyses/licenses.js';
import { problems } from './analyses/problems.js';
import { internalsOf } from './graph/internals.js';
import { link } from './graph/link.js';
import { type Scope, scopeModel } from './graph/scope.js';
import type { Graph, Host } from './graph/types.js';

function changes(graph: Graph): unknown {
  const { host } = internalsOf(graph);
  if (!host.changes)
    throw new DepqueryError('"changes" needs something to compare with. Pass --base <model, folder or git ref>.');
  return host.changes;
}

/** Fields of the graph that are worked out when a query first reads them. */
const ANALYSES: Record<string, (graph: Graph) => unknown> = { duplicates, engines, licenses, problems, changes };

export function prepareGraph(model: Model, scope: Scope, host: Host): Graph {
  const scoped = scopeModel(model, scope);
  const linkWhole = memoize((whole: Model) => link(whole, host));
  const graph = link(scoped, host, scoped === model ? undefined : () => linkWhole(model));
  for (const [field, analyse] of Object.entries(ANALYSES)) {
    Object.defineProperty(graph, field, { get: () => analyse(graph) });
  }
  return graph;
}
