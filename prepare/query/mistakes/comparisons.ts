// Comparisons that jora accepts, and that do not compare what they seem to.

import { COMPARISONS } from '../infer.js';
import { fieldsOf, hasField, isKnown, isNumber, isString, type Shape } from '../shape.js';
import { type Binary, type Expr, isText, type Literal } from '../syntax.js';
import { type Comparison, isEquality, isOrder, rewrite } from './comparison.js';
import {
  append,
  type Check,
  type Context,
  type Edit,
  farEnd,
  followedBy,
  type Mistake,
  mistake,
  nounFor,
  quoted,
  shapeAt,
  textOf,
} from './mistake.js';
import { ofChoice, ofQuotedValue, ofText, ofVersion } from './values.js';

const MIRRORED: Record<string, string> = {
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
  '=': '=',
  '!=': '!=',
  in: 'has',
  'not in': 'has no',
};

/** The part of an object that stands for it. */
export function partOf(shape: Shape, wanted: 'number' | 'text'): string | null {
  if (shape.type === 'Size') return '.self';
  if (wanted === 'number' || !hasField(shape, 'name')) return null;
  return shape.type === 'Edge' && farEnd(shape) === 'from' ? '.from.name' : '.name';
}

export function objectForValue(node: Expr, wanted: 'number' | 'text', context: Context): Mistake {
  const shape = shapeAt(node, context);
  const part = partOf(shape, wanted);
  const message =
    shape.type === 'Size'
      ? `${quoted(node, context)} is an object. Its numbers are "self" (the package alone), "total" (with its dependencies), "exclusive" and "files".`
      : `${quoted(node, context)} ${shape.list ? 'holds objects' : `is ${nounFor(shape)}`}, not ${wanted === 'text' ? 'text' : 'a number'}.`;
  return mistake('never', node, message, ...(part ? [append(node, part, context)] : []));
}

function ofList(comparison: Comparison): Mistake | null {
  const { node, operator, left, right, shape, other, context } = comparison;
  if (!shape.list || !(isOrder(operator) || isEquality(operator))) return null;
  const subject = `${quoted(left, context)} is a list`;
  const list = textOf(left, context);
  const { value } = right as Partial<Literal>;
  const isNeverNull =
    /^Package\.(deps|dependents|installScripts)$/.test(shape.source ?? '') && left.type === 'GetProperty';
  const meansEmpty =
    (right.type === 'Array' && right.elements.length === 0) ||
    (right.type === 'Literal' && value === null && isNeverNull);
  if (isEquality(operator) && (meansEmpty || (typeof value === 'boolean' && shape.type !== 'boolean'))) {
    const message = `${subject}. By itself, a list counts as true if it has any item.`;
    return mistake('never', left, message, rewrite(comparison, value === true ? list : `not ${list}`));
  }
  if (!isKnown(other) || other.list) return null;
  if (isNumber(other) && !isNumber(shape) && shape.type !== 'Size' && shape.type !== 'version')
    return mistake('never', left, `${subject}. "size()" gives its length.`, append(left, '.size()', context));
  if (isEquality(operator))
    return mistake('never', left, `${subject}, so it equals no single value. "has" looks for an item.`, [
      node.range,
      `${list} ${operator === '=' ? 'has' : 'has no'} ${textOf(right, context)}`,
    ]);
  return mistake('doubt', left, `${subject}. A filter compares each item.`, [
    node.range,
    followedBy(left, `.[$ ${operator} ${textOf(right, context)}]`, context),
  ]);
}

function ofObject({ operator, left, right, shape, other, context }: Comparison): Mistake | null {
  if (fieldsOf(shape) === null || (operator.startsWith('has') && !shape.list)) return null;
  const isPattern = right.type === 'Literal' && right.value instanceof RegExp;
  if (operator.endsWith('in') && (shape.list || !other.list)) return null;
  if (isNumber(other) || (isOrder(operator) && shape.type === 'Size')) return objectForValue(left, 'number', context);
  return isString(other) || isPattern ? objectForValue(left, 'text', context) : null;
}

function ofPattern({ node, operator, left, right, context }: Comparison): Mistake | null {
  if (operator === '~=' && isText(right)) {
    const isPattern = /[\^$|\\[]|\.[*+]/.test(right.value);
    const edit: Edit =
      isPattern || shapeAt(left, context).list
        ? [right.range, `/${right.value.replaceAll('/', '\\/')}/`]
        : [
            node.range,
            followedBy(
              left,
              `.${right.value.includes('*') ? 'nameMatches' : 'includes'}(${textOf(right, context)})`,
              context,
            ),
          ];
    return mistake('never', right, '"~=" takes a regular expression. With a text it is always false.', edit);
  }
  if (!isEquality(operator) || right.type !== 'Literal' || !(right.value instanceof RegExp)) return null;
  const test = `${operator === '=' ? '' : 'not '}${textOf(left, context)} ~= ${textOf(right, context)}`;
  return mistake('never', right, 'A regular expression equals nothing. "~=" matches one.', [node.range, test]);
}

/** As in `1000 < size` and `name in deps`, where the right side is the one to look at. */
function isBackwards({ left, right }: Binary, context: Context): boolean {
  const holdsObjects = (node: Expr): boolean => fieldsOf(shapeAt(node, context)) !== null;
  return left.type === 'Literal' || (holdsObjects(right) && !holdsObjects(left));
}

export const wrongComparison: Check = ({ node }, context) => {
  if (node.type !== 'Binary') return null;
  if (!COMPARISONS.includes(node.operator)) {
    const size =
      /^[-+*/]$/.test(node.operator) &&
      [node.left, node.right].find((side) => shapeAt(side, context).type === 'Size' && !shapeAt(side, context).list);
    return size ? objectForValue(size, 'number', context) : null;
  }
  if (isOrder(node.operator) && node.left.type === 'Binary' && isOrder(node.left.operator)) {
    const middle = node.left.right;
    return mistake('never', node, 'Comparisons do not chain. Join two with "and".', [
      middle.range,
      `${textOf(middle, context)} and ${textOf(middle, context)}`,
    ]);
  }
  const turns = Object.hasOwn(MIRRORED, node.operator) && isBackwards(node, context);
  const [left, right] = turns ? [node.right, node.left] : [node.left, node.right];
  const operator = turns ? MIRRORED[node.operator] : node.operator;
  const comparison = {
    node,
    operator,
    left,
    right,
    shape: shapeAt(left, context),
    other: shapeAt(right, context),
    context,
  };
  const checks = [ofPattern, ofList, ofObject, ofVersion, ofChoice, ofText, ofQuotedValue];
  return checks.reduce<Mistake | null>((found, check) => found ?? check(comparison), null);
};
