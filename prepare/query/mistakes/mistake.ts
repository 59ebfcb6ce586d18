// What a check finds, and the helpers that word and mend it.

import type { Site, Sites } from '../infer.js';
import { BUILT, GROUP, isNumber, isString, type Shape } from '../shape.js';
import type { Expr, Range } from '../syntax.js';

export type Edit = [range: Range, text: string];

export interface Mistake {
  /** `error` stops the query. `never` is a part that cannot do its job on any project. `doubt` may still be meant. */
  level: 'error' | 'never' | 'doubt';
  message: string;
  at: number;
  /** What mends it. Empty if the meaning cannot be guessed. */
  edits: Edit[];
}

export interface Context {
  text: string;
  sites: Sites;
  /** Whether some value had this field when the query ran. */
  wasFound(field: string): boolean;
  isPackageName(name: string): boolean;
}

export type Check = (site: Site, context: Context) => Mistake | null;

export function mistake(
  level: Mistake['level'],
  { range }: Pick<Expr, 'range'>,
  message: string,
  ...edits: Edit[]
): Mistake {
  return { level, message, at: range[0], edits };
}

export function applyEdits(text: string, edits: Edit[]): string {
  return [...edits]
    .sort(([a], [b]) => b[0] - a[0])
    .reduce((result, [[start, end], added]) => result.slice(0, start) + added + result.slice(end), text);
}

export function textOf({ range }: Pick<Expr, 'range'>, { text }: Context): string {
  return text.slice(...range);
}

/** For a message, where a long expression would hide the point. */
export function quoted(node: Expr, context: Context): string {
  const text = textOf(node, context);
  return text.length <= 40 && !/["\n]/.test(text) ? `"${text}"` : 'This';
}

export function shapeAt(node: Expr, { sites }: Context): Shape {
  return (sites.get(node) as Site).shape;
}

const LOOSE = ['Binary', 'Prefix', 'Postfix', 'Pipeline', 'Conditional', 'Block'];

/** The expression with more after it, such as `.self`. */
export function followedBy(node: Expr, more: string, context: Context): string {
  const text = textOf(node, context);
  return (LOOSE.includes(node.type) ? `(${text})` : text) + more;
}

export function append(node: Expr, more: string, context: Context): Edit {
  return [node.range, followedBy(node, more, context)];
}

/** Replaces the last step of a path, dot included. */
export function replaceStep(node: { value: Expr | null; range: Range }, step: string): Edit {
  if (node.value) return [[node.value.range[1], node.range[1]], step];
  return [node.range, /^\.\w/.test(step) ? step.slice(1) : step === '' || step[0] === '[' ? `$${step}` : step];
}

const NOUNS: Record<string, string> = {
  Project: 'the project',
  Package: 'a package',
  Edge: 'an edge',
  Registry: 'the registry data',
  boolean: 'true or false',
  [BUILT]: 'the object that the query built',
  [GROUP]: 'a group',
};

/** What one such value is called in a sentence. */
export function nounFor(shape: Shape): string {
  return NOUNS[shape.type] ?? (isString(shape) ? 'a text' : isNumber(shape) ? 'a number' : 'an object');
}

/** The side of an edge that is new to someone who came by this field. */
export function farEnd({ source }: Shape): 'from' | 'to' {
  return /\.(dependents|heldBy|heldByPeers|by)$/.test(source ?? '') ? 'from' : 'to';
}
