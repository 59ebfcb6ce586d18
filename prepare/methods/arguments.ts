// jora passes whatever the query had in hand as a method's first argument.
import { DepqueryError } from '../../src/base/errors.js';
import { internalsOf, isGraph, isPackage } from '../graph/internals.js';
import type { Graph, Package } from '../graph/types.js';

export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : value === undefined || value === null ? [] : [value];
}

export function textOf(value: unknown): string | null {
  return typeof value === 'string' ? value : typeof value === 'number' ? String(value) : null;
}

export function textsOf(value: unknown): string[] {
  return listOf(value).flatMap((item) => textOf(item) ?? []);
}

export function packagesOf(value: unknown, method: string): Package[] {
  const items = listOf(value).filter((item) => item !== null);
  if (items.every(isPackage)) return items;
  throw new DepqueryError(`${method}() works on packages, as in packages.[name = "ms"].${method}().`);
}

export function graphOf(value: unknown, method: string): Graph {
  if (isGraph(value) || isPackage(value)) return internalsOf(value).graph;
  throw new DepqueryError(`${method}() works on the whole project. Start the query with it, or write @.${method}().`);
}

/** A method that asks a question of the whole project. */
export function onGraph<Args extends unknown[], Result>(
  method: string,
  ask: (graph: Graph, ...args: Args) => Result,
): (current: unknown, ...args: Args) => Result {
  return (current, ...args) => ask(graphOf(current, method), ...args);
}

/** A method of one package that, on a list, gives a list. */
export function onEachPackage(method: string, ask: (pkg: Package) => unknown): (current: unknown) => unknown {
  return (current) => {
    const answers = packagesOf(current, method).map(ask);
    return Array.isArray(current) ? answers : answers[0];
  };
}
