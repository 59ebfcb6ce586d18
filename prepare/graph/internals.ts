import { isObject } from '../../src/base/util.js';
import type { PackageRecord } from '../../src/model/types.js';
import type { Advice } from '../advice.js';
import type { Edge, Graph, Internals, Package } from './types.js';

/** A hidden key on the graph and on each package, so a method can get from either to the whole. */
export const INTERNALS = Symbol('depquery');

export function internalsOf(value: Graph | Package): Internals {
  return (value as unknown as { [INTERNALS]: Internals })[INTERNALS];
}

export function isGraph(value: unknown): value is Graph {
  return isObject(value) && INTERNALS in value && (value[INTERNALS] as Internals).graph === (value as unknown);
}

export function isPackage(value: unknown): value is Package {
  return isObject(value) && INTERNALS in value && !isGraph(value);
}

export function isEdge(value: unknown): value is Edge {
  return isObject(value) && isPackage(value.from) && 'resolved' in value && 'status' in value;
}

/** The stored record, where what is unknown is null instead of an error. */
export function recordOf(pkg: Package): PackageRecord {
  const { model, indexOf } = internalsOf(pkg);
  return model.packages[indexOf.get(pkg.path) as number] as PackageRecord;
}

export function packageAt(graph: Graph, path: string): Package | null {
  return graph.packages[internalsOf(graph).indexOf.get(path) ?? -1] ?? null;
}

export function adviceOf(within: Graph | Package): Advice {
  return internalsOf(within).host.advice;
}
