import type { Site } from '../infer.js';
import type { Shape } from '../shape.js';
import { bare, type Expr, type Method } from '../syntax.js';
import type { Context } from './mistake.js';

export interface Call {
  name: string;
  method: Method;
  /** The method with what it is called on. */
  whole: { value: Expr | null; range: Expr['range'] };
  subject: Shape;
  current: Shape;
  /** The first argument, and what it gives for an item if it is a function. */
  given: Expr | undefined;
  body: Expr | undefined;
  context: Context;
}

export function callAt({ node, parent, subject, current }: Site, context: Context): Call | null {
  if (node.type !== 'Method' || node.reference.type !== 'Identifier') return null;
  const whole = parent?.node.type === 'MethodCall' ? parent.node : { value: null, range: node.range };
  const given = node.arguments[0] && bare(node.arguments[0]);
  const body = given?.type === 'Function' && given.arguments.length === 0 ? given.body : undefined;
  return { name: node.reference.name, method: node, whole, subject, current, given, body, context };
}
