// Finds what a query does not ask as its author meant, and works out the query that does.

import { inferSites } from '../infer.js';
import type { Shape } from '../shape.js';
import { type Expr, parse } from '../syntax.js';
import { wrongCall } from './calls.js';
import { wrongComparison } from './comparisons.js';
import { nameOfDependent, unknownField } from './fields.js';
import { applyEdits, type Check, type Context, type Mistake } from './mistake.js';
import { fromSelector } from './other-languages.js';
import { respell } from './respell.js';
import {
  halfComparison,
  isForEquals,
  listInList,
  objectOfLists,
  optionalChain,
  pipeForOr,
  queryInQuotes,
  wrongBrackets,
} from './structure.js';

/** What is known beside the text of the query. */
export interface Facts extends Pick<Context, 'wasFound' | 'isPackageName'> {
  /** What the query starts from. */
  start: Shape;
}

/** A mistake of these kinds changes what the rest of the query means, so the rest waits until it is mended. */
const FIRST: Check[] = [pipeForOr, optionalChain, queryInQuotes];
const THEN: Check[] = [
  wrongBrackets,
  halfComparison,
  objectOfLists,
  listInList,
  isForEquals,
  wrongCall,
  wrongComparison,
  unknownField,
  nameOfDependent,
];

/** Mending one mistake may bring the next to light. */
const MAX_ROUNDS = 100;

export function contextOf(text: string, ast: unknown, facts: Facts): Context {
  try {
    return { ...facts, text, sites: inferSites(ast as Expr, facts.start) };
  } catch (error) {
    // A generated query may be too deep to look at, and still run.
    if (error instanceof RangeError) return { ...facts, text, sites: new Map() };
    throw error;
  }
}

/** In the order of the text. */
export function findMistakes(context: Context): Mistake[] {
  const found = (checks: Check[]): Mistake[] => {
    const mistakes: Mistake[] = [];
    for (const site of context.sites.values()) {
      for (const check of checks) {
        const mistake = check(site, context);
        if (mistake) mistakes.push(mistake);
      }
    }
    return mistakes.sort((a, b) => a.at - b.at);
  };
  const first = found(FIRST);
  return first.length > 0 ? first : found(THEN);
}

/** Whoever writes single quotes has double ones around the query, so a double quote would not survive pasting. */
function inQuotesOf(written: string, text: string): string {
  if (written.includes('"') || !written.includes("'")) return text;
  return text.replace(/"((?:\\.|[^"\\])*)"/g, (whole, inner: string) => (inner.includes("'") ? whole : `'${inner}'`));
}

/** The query with every mistake mended. Null if one is left whose meaning cannot be guessed. */
export function corrected(written: string, facts: Facts): string | null {
  let text = fromSelector(written) ?? (parse(written).ast ? written : respell(written).text);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const { ast } = parse(text);
    if (!ast) return null;
    const [first] = findMistakes(contextOf(text, ast, facts));
    if (!first) return inQuotesOf(written, text.trim().replace(/\s*\|\s*\$$/, ''));
    if (first.edits.length === 0) return null;
    text = applyEdits(text, first.edits);
  }
  return null;
}
