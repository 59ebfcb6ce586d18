import jora, { type Node } from 'jora';
import { DepqueryError, messageOf } from '../../src/base/errors.js';
import type { Gap } from '../graph/gaps.js';
import { gapsIn } from '../graph/gaps.js';
import { exposeGuards } from '../graph/guards.js';
import { internalsOf } from '../graph/internals.js';
import { MissingData } from '../graph/topics.js';
import type { Graph } from '../graph/types.js';
import { ALL_METHODS } from '../methods/index.js';
import type { Review } from './answer.js';
import { watchFields } from './field-watch.js';
import { readQuery, reviewFailure, reviewRun } from './review.js';

export { METHOD_NAMES } from '../methods/index.js';

export type Variables = Record<string, unknown>;

export interface Answer extends Review {
  value: unknown;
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

/** Makes each variable readable as `$name`, in a scope around the query. It is `#.name` already. */
function withVariables(ast: Node, given: string[]): Node {
  if (given.length === 0) return ast;
  const outer = jora.syntax.parse(given.map((name) => `$${name}: #.${name};`).join('')).ast;
  return { ...outer, body: ast };
}

/** Finds what mistakes it can before any data is read. */
export function compileQuery(text: string, variables: Variables = {}): CompiledQuery {
  const query = readQuery(text, Object.keys(variables));
  const { names } = query;
  const given = Object.keys(variables).filter((name) => names.variables.has(name));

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
    bind = jora.syntax.compile(withVariables(query.ast, given));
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
    const trace = { graph, data, watch };
    let value: unknown;
    try {
      value = finish(bind({ ...jora.buildin, map }, ALL_METHODS, jora.assertions)(data, variables));
    } catch (error) {
      throw error instanceof MissingData ? error : (reviewFailure(query, trace) ?? explain(error));
    }
    const gaps = [...needed].flatMap(([topic, noted]) => [...gapsIn(graph, topic), ...noted]);
    return { value, gaps, ...reviewRun(query, trace) };
  };
  return Object.assign(run, { names });
}
