import type { RegistryData, RegistryRequest } from '../../src/model/registry-types.js';
import { plural } from '../format.js';
import { internalsOf, recordOf } from '../graph/internals.js';
import { MissingData } from '../graph/topics.js';
import type { Graph } from '../graph/types.js';
import type { CompiledQuery } from '../query/run.js';
import { groupBy, unique } from '../util.js';

const TIMES = ['none', 'direct', 'all'];

export const EVERYTHING: RegistryRequest = { names: 'all', times: 'all', advisories: true };

/** The least request that covers both. */
export function combine(a: RegistryRequest, b: RegistryRequest = a): RegistryRequest {
  return {
    names: a.names === 'all' ? 'all' : b.names,
    times: TIMES.indexOf(a.times) > TIMES.indexOf(b.times) ? a.times : b.times,
    advisories: a.advisories || b.advisories,
  };
}

export function covers(have: RegistryRequest | undefined, wanted: RegistryRequest): boolean {
  const both = combine(wanted, have);
  return both.names === have?.names && both.times === have.times && both.advisories === have.advisories;
}

export function needRegistry(graph: Graph, request: RegistryRequest): RegistryData {
  const { registryData, meta } = internalsOf(graph).model;
  if (!registryData || !covers(registryData.request, request)) throw new MissingData('registry', meta, request);
  return registryData;
}

/** What a query that reads these fields needs when it reaches a package's `registry`. */
export function requestForFields(fields: { has(field: string): boolean }): RegistryRequest {
  const picksFields = ['latest', 'distTags', 'deprecated', 'published', 'advisories'].some((field) =>
    fields.has(field),
  );
  if (!picksFields) return EVERYTHING;
  return { names: 'all', times: fields.has('published') ? 'all' : 'none', advisories: fields.has('advisories') };
}

/** One sentence for each reason: `no data for 3 packages (a, b, c): 404 Not Found`. */
export function describeGaps(what: string, gaps: { name: string; error: string }[]): string[] {
  return [...groupBy(gaps, ({ error }) => error)].map(([error, items]) => {
    const names = unique(items.map(({ name }) => name));
    const shown = `${names.slice(0, 3).join(', ')}${names.length > 3 ? ', …' : ''}`;
    return `${what} unknown for ${plural(names.length, 'package')} (${shown}): ${error}`;
  });
}

/** Why the registry data of this graph is incomplete; empty if it is whole. */
export function registryGaps(graph: Graph, field: 'error' | 'advisoriesError'): string[] {
  const gaps = graph.packages.flatMap((pkg) => {
    const error = recordOf(pkg).registry?.[field];
    return error ? [{ name: pkg.name ?? pkg.path, error }] : [];
  });
  return describeGaps(field === 'error' ? 'Registry data is' : 'Advisories are', gaps);
}

export function allRegistryGaps(graph: Graph): string[] {
  return [...registryGaps(graph, 'error'), ...registryGaps(graph, 'advisoriesError')];
}

/** The gaps that can make this query's answer incomplete. */
export function gapsForQuery(graph: Graph, { names: { fields, methods } }: CompiledQuery): string[] {
  const readsRegistry = fields.has('registry');
  const readsAdvisories = methods.has('audit') || (readsRegistry && fields.has('advisories'));
  return [
    ...(readsRegistry || methods.has('outdated') ? registryGaps(graph, 'error') : []),
    ...(readsAdvisories ? registryGaps(graph, 'advisoriesError') : []),
  ];
}
