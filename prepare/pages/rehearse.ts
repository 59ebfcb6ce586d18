// Runs the queries of a page on the project without drawing it, to find a field that is misspelt.

import { DepqueryError } from '../../src/base/errors.js';
import type { Graph } from '../graph/types.js';
import { listOf } from '../methods/arguments.js';
import { literal } from '../queries.js';
import { compileQuery } from '../query/run.js';
import { CASE, type CheckedView, COLUMN, EVERY_VIEW, type Options, VIEWS } from './catalog.js';

const NO_FIELD = /No field ".*/;

/**
 * Asks all the inputs at once, since a field is a mistake only if none of them has it.
 * Any other failure depends on the project or on what was collected, so the page itself reports it.
 */
function answers(graph: Graph, query: string, inputs: unknown[], at: string): unknown[] {
  if (inputs.length === 0) return [];
  // In a view `@` is the view's own data, as `$` is. Here it would be the list of all inputs.
  if (query.includes('@') && inputs.length > 1) return [];
  try {
    const run = (text: string, data: unknown): unknown => compileQuery(text, { data: graph })(graph, { data }).value;
    if (inputs.length === 1) return [run(query, inputs[0])];
    const boxed = inputs.map((input) => ({ input }));
    return (run(`.({ input: input | (${query}\n) })`, boxed) as typeof boxed).map(({ input }) => input);
  } catch (error) {
    if (!(error instanceof DepqueryError)) throw error;
    const [fault] = NO_FIELD.exec(error.message) ?? [];
    if (fault) throw new DepqueryError(`"${at}" has a mistake: ${fault}`);
    return [];
  }
}

function rehearseOptions(graph: Graph, given: object, options: Options, outer: unknown[], at: string): void {
  const { data, query, when, ...rest } = given as Record<string, unknown>;
  const ask = (text: string, inputs: unknown[], name: string): unknown[] =>
    answers(graph, text, inputs, `${at}.${name}`);
  if (typeof when === 'string') ask(when, outer, 'when');
  const own = typeof data === 'string' ? ask(data, outer, 'data') : outer;
  const inputs = typeof query === 'string' ? ask(query, [graph], 'query') : own;
  const rows = inputs.flatMap(listOf);
  for (const [name, value] of Object.entries(rest)) {
    const kind = options[name];
    if (kind === 'view' || kind === 'rowView')
      rehearseView(graph, value as CheckedView[], kind === 'view' ? inputs : rows, `${at}.${name}`);
    else if (kind === 'columns' || kind === 'cases') {
      (value as (string | object)[]).forEach((item, index) => {
        const place = `${name}[${index}]`;
        if (typeof item === 'string') ask(/^[a-z_]\w*$/i.test(item) ? `$.${item}` : literal(item), rows, place);
        else if (kind === 'cases') rehearseOptions(graph, item, CASE, inputs, `${at}.${place}`);
        else rehearseOptions(graph, item, COLUMN, rows, `${at}.${place}`);
      });
    } else if (typeof value !== 'string') continue;
    else if (kind === 'rowQuery') ask(value, rows, name);
    else if (kind === 'condition') ask(value, own, name);
    else if (value.startsWith('=')) ask(value.slice(1), own, name);
  }
}

function rehearseView(graph: Graph, views: CheckedView[], inputs: unknown[], at: string): void {
  views.forEach((view, index) => {
    const options = { ...VIEWS[view.view], ...EVERY_VIEW };
    rehearseOptions(graph, view, options, inputs, views.length > 1 ? `${at}[${index}]` : at);
  });
}

export function rehearsePage(graph: Graph, query: string, view: CheckedView[], at: string): void {
  rehearseView(graph, view, answers(graph, query, [graph], `${at}.query`), `${at}.view`);
}
