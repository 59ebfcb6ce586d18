// One comparison, as the checks look at it.

import type { Shape } from '../shape.js';
import type { Binary, Expr } from '../syntax.js';
import { type Context, type Edit, textOf } from './mistake.js';

/** A comparison, turned so that a fixed value is on the right. */
export interface Comparison {
  node: Binary;
  operator: string;
  left: Expr;
  right: Expr;
  shape: Shape;
  other: Shape;
  context: Context;
}

export const isOrder = (operator: string): boolean => /^[<>]/.test(operator);
export const isEquality = (operator: string): boolean => operator === '=' || operator === '!=';

export function rewrite({ node, operator }: Comparison, test: string): Edit {
  if (operator !== '!=') return [node.range, test];
  return [
    node.range,
    test.startsWith('not ') ? test.slice(4) : / (and|or) /.test(test) ? `not (${test})` : `not ${test}`,
  ];
}

/** The path to the object that a field is read from, with its dot. */
export function ownerOf(node: Expr, context: Context): string | null {
  return node.type !== 'GetProperty' ? null : node.value ? `${textOf(node.value, context)}.` : '';
}
