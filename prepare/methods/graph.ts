import { DepqueryError } from '../../src/base/errors.js';
import { labelOf } from '../../src/base/format.js';
import { unique } from '../../src/base/util.js';
import type { Topic } from '../../src/model/topics.js';
import { TOPICS } from '../../src/model/topics.js';
import { known } from '../graph/topics.js';
import type { Graph, Package } from '../graph/types.js';
import { broughtInBy, reach, reachBack, shortestChain } from '../graph/walk.js';
import { onEachPackage, onGraph, packagesOf } from './arguments.js';

export const graphMethods = {
  allDependencies(current: unknown): Package[] {
    const direct = packagesOf(current, 'allDependencies').flatMap(({ deps }) => deps.flatMap(({ to }) => to ?? []));
    return [...reach(direct)].filter((pkg) => pkg !== current);
  },
  allDependents(current: unknown): Package[] {
    const direct = packagesOf(current, 'allDependents').flatMap(({ dependents }) => dependents.map(({ from }) => from));
    return [...reachBack(direct)].filter((pkg) => pkg !== current);
  },
  chain: onEachPackage('chain', shortestChain),
  broughtInBy: (current: unknown) => unique(packagesOf(current, 'broughtInBy').flatMap(broughtInBy)),
  label: onEachPackage('label', labelOf),
  known: onGraph('known', (graph: Graph, topic: unknown): boolean => {
    if (Object.hasOwn(TOPICS, String(topic))) return known(graph, topic as Topic);
    throw new DepqueryError(`known() takes one of: ${Object.keys(TOPICS).join(', ')}.`);
  }),
};
