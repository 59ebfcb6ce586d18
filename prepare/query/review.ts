// The errors and warnings of a query, before and after it runs. Each ends with the corrected query, if there is one.

import type { Node } from 'jora';
import { DepqueryError } from '../../src/base/errors.js';
import { didYouMean } from '../../src/base/suggest.js';
import { groupBy, isObject } from '../../src/base/util.js';
import type { Graph } from '../graph/types.js';
import { METHOD_NAMES } from '../methods/index.js';
import type { Review } from './answer.js';
import type { FieldWatch } from './field-watch.js';
import { contextOf, corrected, type Facts, findMistakes } from './mistakes/index.js';
import { applyEdits, type Mistake } from './mistakes/mistake.js';
import { respell } from './mistakes/respell.js';
import { unseenFields } from './mistakes/unseen.js';
import { namesIn, type QueryNames } from './names.js';
import { shapeOf, UNKNOWN } from './shape.js';
import { type QuerySource, sourceOf } from './source.js';
import { parse } from './syntax.js';

export interface Query extends QuerySource {
  ast: Node;
  names: QueryNames;
}

/** What one run of a query started from, and what it met. */
interface Trace {
  graph: Graph;
  data: unknown;
  watch: FieldWatch;
}

/** Before a run it is not known whether the query starts from the project, or from the changes as under `diff`. */
function factsBefore(text: string): Facts {
  const start = shapeOf(
    /^\W*(added|removed|upgraded|downgraded|new[A-Z]|cured[A-Z])/.test(text) ? 'Changes' : 'Project',
  );
  return { start, wasFound: () => false, isPackageName: () => false };
}

function factsAfter({ graph, data, watch }: Trace): Facts {
  return {
    start: data === graph ? shapeOf('Project') : isObject(data) && 'upgraded' in data ? shapeOf('Changes') : UNKNOWN,
    wasFound: watch.wasFound,
    isPackageName: (wanted) => graph.packages.some(({ name }) => name === wanted),
  };
}

function worded(source: QuerySource, { message, at }: Pick<Mistake, 'message' | 'at'>, mended: string | null): string {
  const isNew = mended !== null && mended !== source.text.trim();
  return source.describe(message, at) + (isNew ? `\nTry: ${mended}` : '');
}

/** Throws for the mistakes that need no data to be sure of. `given` are the names of the variables. */
export function readQuery(written: string, given: string[]): Query {
  const source = sourceOf(written);
  const { text } = source;
  const fail = (message: string, at: number): DepqueryError =>
    new DepqueryError(worded(source, { message, at }, corrected(text, factsBefore(text))));
  const parsed = parse(text);
  if (!parsed.ast) throw fail(`Syntax error. ${respell(text).hints.join(' ') || parsed.fault}`, parsed.at);
  const { ast } = parsed;
  const names = namesIn(ast);
  for (const [name, at] of names.methods) {
    if (METHOD_NAMES.includes(name)) continue;
    const found = findMistakes(contextOf(text, ast, factsBefore(text))).find((mistake) => mistake.at === at);
    throw fail(found?.message ?? `No method "${name}".${didYouMean(name, METHOD_NAMES)}`, at);
  }
  const defined = [...names.definedVariables, ...given];
  for (const [name, at] of names.variables) {
    if (defined.includes(name)) continue;
    const hint = didYouMean(name, defined) || ` Give it a value with --var ${name}=<value>.`;
    throw new DepqueryError(source.describe(`$${name} is not defined.${hint}`, at));
  }
  return { ...source, ast, names };
}

/** A mistake in the query says more than the failure that it led to. */
export function reviewFailure(query: Query, trace: Trace): DepqueryError | null {
  const facts = factsAfter(trace);
  const found = findMistakes(contextOf(query.text, query.ast, facts)).find(({ level }) => level !== 'doubt');
  return found ? new DepqueryError(worded(query, found, corrected(query.text, facts))) : null;
}

/** Throws if the query reads a field that exists nowhere. */
export function reviewRun(query: Query, trace: Trace): Review {
  const facts = factsAfter(trace);
  const context = contextOf(query.text, query.ast, facts);
  const certain = findMistakes(context);
  // After one mistake, any field may go unseen.
  const mistakes =
    certain.length > 0 ? certain : unseenFields(context, trace.watch, query.names.definedFields, trace.graph);
  if (mistakes.length === 0) return { warnings: [], faults: [] };
  const canMend = certain.length > 0 || mistakes.every(({ edits }) => edits.length > 0);
  const text =
    certain.length > 0
      ? query.text
      : applyEdits(
          query.text,
          mistakes.flatMap(({ edits }) => edits),
        );
  const mended = canMend ? corrected(text, facts) : null;
  // The corrected query mends every place, so each message is given once.
  const word = (some: Mistake[]): string[] =>
    [...groupBy(some, ({ message }) => message).values()].map(([first]) => worded(query, first, mended));
  if (mistakes.some(({ level }) => level === 'error'))
    throw new DepqueryError(word(mistakes.filter(({ level }) => level !== 'doubt'))[0]);
  return { warnings: word(mistakes), faults: word(mistakes.filter(({ level }) => level === 'never')) };
}
