// A field compared with a value that it never has, or in an order that is not its own.

import { parseBytes } from '../../../src/base/bytes.js';
import { toSpdx } from '../../../src/base/spdx.js';
import { nearest } from '../../../src/base/suggest.js';
import { isRange } from '../../../src/base/versions.js';
import { SEVERITIES } from '../../../src/model/constants.js';
import { valuesOf } from '../../reference/notation.js';
import { isNumber, isString, SIZE_TEXT } from '../shape.js';
import { isText } from '../syntax.js';
import { type Comparison, isEquality, isOrder, ownerOf, rewrite } from './comparison.js';
import { type Edit, followedBy, type Mistake, mistake, nounFor, quoted, textOf } from './mistake.js';
import { testSlips, valueSlips } from './slips.js';

export function ofVersion(comparison: Comparison): Mistake | null {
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

export function ofChoice(comparison: Comparison): Mistake | null {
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

export function ofText(comparison: Comparison): Mistake | null {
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
export function ofQuotedValue({ operator, left, right, shape, context }: Comparison): Mistake | null {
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
