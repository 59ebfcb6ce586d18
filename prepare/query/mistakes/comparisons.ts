// Comparisons that jora accepts, and that do not compare what they seem to.

import { parseBytes } from '../../../src/base/bytes.js';
import { toSpdx } from '../../../src/base/spdx.js';
import { nearest } from '../../../src/base/suggest.js';
import { isRange } from '../../../src/base/versions.js';
import { SEVERITIES } from '../../../src/model/constants.js';
import { valuesOf } from '../../reference/notation.js';
import { COMPARISONS } from '../infer.js';
import { fieldsOf, hasField, isKnown, isNumber, isString, type Shape, SIZE_TEXT } from '../shape.js';
import { type Binary, type Expr, isText, type Literal } from '../syntax.js';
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
import { testSlips, valueSlips } from './slips.js';

/** A comparison, turned so that a fixed value is on the right. */
interface Comparison {
  node: Binary;
  operator: string;
  left: Expr;
  right: Expr;
  shape: Shape;
  other: Shape;
  context: Context;
}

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

const isOrder = (operator: string): boolean => /^[<>]/.test(operator);
const isEquality = (operator: string): boolean => operator === '=' || operator === '!=';

function rewrite({ node, operator }: Comparison, test: string): Edit {
  if (operator !== '!=') return [node.range, test];
  return [
    node.range,
    test.startsWith('not ') ? test.slice(4) : / (and|or) /.test(test) ? `not (${test})` : `not ${test}`,
  ];
}

/** The path to the object that a field is read from, with its dot. */
function ownerOf(node: Expr, context: Context): string | null {
  return node.type !== 'GetProperty' ? null : node.value ? `${textOf(node.value, context)}.` : '';
}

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

function ofVersion(comparison: Comparison): Mistake | null {
  const { node, operator, left, right, shape, other, context } = comparison;
  const value =
    right.type === 'Literal' && (isString(other) || isNumber(other))
      ? isText(right)
        ? right.value
        : textOf(right, context)
      : null;
  const isSpec = shape.source === 'Edge.version' || shape.source === 'Edge.range';
  const satisfies = (range: string): string => {
    const call = `.satisfies(${JSON.stringify(range)})`;
    return isSpec ? `${ownerOf(left, context) ?? ''}to.version${call}` : followedBy(left, call, context);
  };
  if (shape.source === 'Package.engines.*' && isOrder(operator)) {
    const range = textOf(left, context);
    const version = /^\d+$/.test(value ?? '') ? `${value}.0.0` : value;
    const edits: Edit[] = operator === '>' && version ? [[node.range, `"${version}".satisfies(${range}) = false`]] : [];
    return mistake(
      'doubt',
      left,
      `${quoted(left, context)} is a range, and "${operator}" compares it as text. Ask whether a version is in it, as in "18.0.0".satisfies(${range}).`,
      ...edits,
    );
  }
  if (shape.type !== 'version' && !isSpec) return null;
  if (isOrder(operator)) {
    const test =
      value !== null && isRange(operator + value)
        ? satisfies(operator + value)
        : followedBy(left, `.semverCompare(${textOf(right, context)}) ${operator} 0`, context);
    const edits: Edit[] = isSpec && value === null ? [] : [[node.range, test]];
    return mistake(
      'doubt',
      left,
      `"${operator}" compares versions as text, where "10.0.0" comes before "9.0.0".`,
      ...edits,
    );
  }
  if (isSpec || !isEquality(operator) || value === null || !isRange(value)) return null;
  if (!isNumber(other) && !/^[\^~<>]|^\d+$|\.[x*]$|\|\|/.test(value)) return null;
  return mistake(
    'never',
    right,
    `${value} is a range, and "${operator}" looks for exactly that text.`,
    rewrite(comparison, satisfies(value)),
  );
}

function valueMeant(value: string, values: string[]): string | undefined {
  const slip = valueSlips().get(value);
  return slip && values.includes(slip) ? slip : nearest(value, values)[0];
}

function ofChoice(comparison: Comparison): Mistake | null {
  const { node, operator, left, right, shape, context } = comparison;
  const values = valuesOf(shape.type);
  if (!values) return null;
  if (isOrder(operator) && isText(right) && shape.source?.endsWith('.severity')) {
    const rank = (SEVERITIES as readonly string[]).indexOf(right.value);
    const kept = SEVERITIES.filter((_, at) =>
      at === rank ? operator.endsWith('=') : at > rank === (operator[0] === '>'),
    );
    const edits: Edit[] = rank === -1 ? [] : [[node.range, `${textOf(left, context)} in ["${kept.join('", "')}"]`]];
    return mistake(
      'doubt',
      left,
      `"${operator}" compares severities by the alphabet, where "critical" comes before "low".`,
      ...edits,
    );
  }
  const isListed = operator.endsWith('in') && right.type === 'Array';
  const given = isListed
    ? right.elements
    : isEquality(operator) || (shape.list && operator.startsWith('has'))
      ? [right]
      : [];
  const strange = given.filter(isText).filter(({ value }) => !values.includes(value));
  // A list may name values of other fields too, as long as it can match.
  const wrong =
    strange.find(({ value }) => valueMeant(value, values)) ??
    (strange.length === given.length ? strange[0] : undefined);
  if (!wrong) return null;
  const message = `${quoted(left, context)} is never ${JSON.stringify(wrong.value)}. Its values are "${values.join('", "')}".`;
  const owner = ownerOf(left, context);
  const test =
    shape.source === 'Package.kind' && textOf(left, context).endsWith('kind') && isEquality(operator) && owner !== null
      ? testSlips('Package').get(wrong.value)
      : undefined;
  if (test) return mistake('never', wrong, message, rewrite(comparison, test.replaceAll('%', owner as string)));
  const meant = valueMeant(wrong.value, values);
  return mistake('never', wrong, message, ...(meant ? [[wrong.range, `"${meant}"`] as Edit] : []));
}

function ofText(comparison: Comparison): Mistake | null {
  const { operator, left, right, shape, other, context } = comparison;
  if (shape.type === SIZE_TEXT && isOrder(operator))
    return mistake('doubt', left, '"bytes()" gives text, where "9 kB" comes after "10 MB". Compare the number.');
  if (!isEquality(operator)) return null;
  if (
    isString(shape) &&
    other.type === 'boolean' &&
    right.type === 'GetProperty' &&
    valuesOf(shape.type)?.includes(right.property.name)
  )
    return mistake('never', right, `Without quotes, ${right.property.name} is a field.`, [
      right.range,
      `"${right.property.name}"`,
    ]);
  if (isString(shape) && right.type === 'Literal' && typeof right.value === 'boolean') {
    const test = `${right.value ? '' : 'not '}${textOf(left, context)}`;
    return mistake(
      'never',
      left,
      `${quoted(left, context)} is a text or null. By itself, a text counts as true.`,
      rewrite(comparison, test),
    );
  }
  if (!isText(right)) return null;
  const { value } = right;
  if (/^(Package|Edge|Duplicate)\.name$/.test(shape.source ?? '') && value.includes('*'))
    return mistake(
      'never',
      right,
      `"${operator}" takes "*" for itself, not for a wildcard.`,
      rewrite(comparison, followedBy(left, `.nameMatches(${textOf(right, context)})`, context)),
    );
  const owner = ownerOf(left, context);
  if (shape.source === 'Package.name' && value.includes('@', 1) && owner !== null)
    return mistake(
      'never',
      right,
      'A name has no version in it.',
      rewrite(comparison, `${owner}matches(${textOf(right, context)})`),
    );
  const id = shape.source?.endsWith('.license') ? toSpdx(value) : null;
  if (id === null || id === value) return null;
  return mistake('never', right, `That license is spelled "${id}".`, [right.range, `"${id}"`]);
}

/** A number, or true or false, against a text. */
function ofQuotedValue({ operator, left, right, shape, context }: Comparison): Mistake | null {
  if (!isText(right) || !(isOrder(operator) || isEquality(operator))) return null;
  const { value } = right;
  const isNumeric = /^\d+(\.\d+)?$/.test(value);
  if (shape.type !== 'boolean' && (!isNumber(shape) || (isNumeric && isOrder(operator)))) return null;
  const unquoted = (isNumber(shape) ? isNumeric : /^(true|false)$/.test(value)) ? value : null;
  const meant =
    unquoted ?? (isNumber(shape) && parseBytes(value) !== null ? `${textOf(right, context)}.toBytes()` : null);
  const message = `${quoted(left, context)} is ${nounFor(shape)}, and ${JSON.stringify(value)} is a text.`;
  return mistake('never', right, message, ...(meant ? [[right.range, meant] as Edit] : []));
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
