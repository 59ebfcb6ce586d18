import jora, { type Node } from 'jora';
import { DepqueryError, messageOf } from '../../src/base/errors.js';
import { didYouMean } from '../../src/base/suggest.js';
import { isObject } from '../../src/base/util.js';
import type { Gap } from '../graph/gaps.js';
import { gapsIn } from '../graph/gaps.js';
import { exposeGuards } from '../graph/guards.js';
import { internalsOf, isPackage } from '../graph/internals.js';
import type { Graph } from '../graph/types.js';
import { methods } from '../methods/index.js';
import { type FieldWatch, modelKeys, watchFields } from './field-watch.js';
import { namesIn, type QueryNames } from './names.js';
import { parseQuery, type QuerySource } from './source.js';

export type Variables = Record<string, unknown>;

export interface Answer {
  value: unknown;
  /** Signs that the query does not ask what its author meant. */
  warnings: string[];
  /** What could not be found out, though the query read it. */
  gaps: Gap[];
}

interface RunOptions {
  /** What the query starts from, if not the graph itself. */
  data?: unknown;
  /** Turns the result into `value`. What it reads of the graph counts as read by the query. */
  finish?(result: unknown): unknown;
}

export interface CompiledQuery {
  (graph: Graph, options?: RunOptions): Answer;
  /** Each with where it first stands in the query. */
  names: Record<'fields' | 'methods', Map<string, number>>;
}

const ALL_METHODS = { ...jora.methods, ...methods };

export const METHOD_NAMES = Object.keys(ALL_METHODS);

function checkNames(source: QuerySource, names: QueryNames, given: string[]): void {
  for (const [name, offset] of names.methods) {
    if (Object.hasOwn(ALL_METHODS, name)) continue;
    const hint = didYouMean(name, METHOD_NAMES);
    throw new DepqueryError(source.describe(`No method "${name}".${hint}`, offset));
  }
  const defined = [...names.definedVariables, ...given];
  for (const [name, offset] of names.variables) {
    if (defined.includes(name)) continue;
    const hint = didYouMean(name, defined) || ` Give it a value with --var ${name}=<value>.`;
    throw new DepqueryError(source.describe(`$${name} is not defined.${hint}`, offset));
  }
}

/** A package's guarded fields are on its prototype. */
function fieldsOf(value: object): string[] {
  return [value, ...(isPackage(value) ? [Object.getPrototypeOf(value)] : [])].flatMap(Object.getOwnPropertyNames);
}

function checkFields(source: QuerySource, names: QueryNames, watch: FieldWatch, graph: Graph): string[] {
  const misses = watch.misses().filter(([field]) => names.fields.has(field) && !names.definedFields.has(field));
  if (misses.length === 0) return [];
  const { keys, freeForm } = modelKeys(graph);
  return misses.flatMap(([field, samples]) => {
    const objects = samples.filter(isObject);
    const hint = Object.hasOwn(ALL_METHODS, field)
      ? ` Did you mean the method "${field}()"?`
      : field === 'length'
        ? ' Did you mean the method "size()"?'
        : didYouMean(field, objects.flatMap(fieldsOf)) || didYouMean(field, keys);
    const describe = (message: string): string => source.describe(message + hint, names.fields.get(field) ?? 0);
    if (objects.some((object) => freeForm.has(object))) return hint ? [describe(`Nothing here has "${field}".`)] : [];
    if (keys.has(field)) return [describe(`The model has a field "${field}", but not on these values.`)];
    throw new DepqueryError(describe(`No field "${field}".`));
  });
}

/** Makes each variable readable as `$name`, in a scope around the query. It is `#.name` already. */
function withVariables(ast: Node, given: string[]): Node {
  if (given.length === 0) return ast;
  const outer = jora.syntax.parse(given.map((name) => `$${name}: #.${name};`).join('')).ast;
  return { ...outer, body: ast };
}

/** Finds what mistakes it can before any data is read. */
export function compileQuery(text: string, variables: Variables = {}): CompiledQuery {
  const source = parseQuery(text);
  const names = namesIn(source.ast);
  const given = Object.keys(variables).filter((name) => names.variables.has(name));
  checkNames(source, names, Object.keys(variables));
  const sumWarnings = [...names.lossySums].map(([name, offset]) =>
    source.describe(
      `A list made with ".field" holds each value once. To count them all, write ${name}(=>field).`,
      offset,
    ),
  );

  const explain = (error: unknown): DepqueryError => {
    if (error instanceof DepqueryError) return error;
    const endless = error instanceof RangeError && /call stack/.test(error.message);
    const cause = endless
      ? 'it calls itself without end. Dependencies have cycles: use allDependencies() or ..()'
      : messageOf(error);
    return new DepqueryError(`The query failed: ${cause}.`);
  };
  let bind: ReturnType<typeof jora.syntax.compile>;
  try {
    bind = jora.syntax.compile(withVariables(source.ast, given));
  } catch (error) {
    throw explain(error);
  }

  const run = (graph: Graph, { data = graph, finish = (value) => value }: RunOptions = {}): Answer => {
    exposeGuards(graph, (field) => names.readsAnyField || names.fields.has(field));
    const { needed } = internalsOf(graph);
    needed.clear();
    const watch = watchFields();
    const map = (value: unknown, getter: unknown): unknown => {
      if (typeof getter === 'string') watch.see(value, getter);
      return jora.buildin.map(value, getter);
    };
    try {
      const value = finish(bind({ ...jora.buildin, map }, ALL_METHODS, jora.assertions)(data, variables));
      const gaps = [...needed].flatMap(([topic, noted]) => [...gapsIn(graph, topic), ...noted]);
      return { value, warnings: [...checkFields(source, names, watch, graph), ...sumWarnings], gaps };
    } catch (error) {
      throw explain(error);
    }
  };
  return Object.assign(run, { names });
}
