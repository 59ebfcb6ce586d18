// Spellings from JavaScript and jq that are valid jora with another meaning.

import { COMPARISONS, meansOr, type Site } from '../infer.js';
import { fieldsOf, GROUP, hasField, isKnown } from '../shape.js';
import { bare, type Expr, isText } from '../syntax.js';
import { type Check, type Context, type Edit, mistake, replaceStep, shapeAt, textOf } from './mistake.js';

export const pipeForOr: Check = ({ node }, { text }) => {
  if (node.type !== 'Pipeline' || !node.left || !meansOr(node)) return null;
  const from = (
    node.left.type === 'Pipeline' && node.left.right.type === 'Placeholder' ? (node.left.left ?? node.left) : node.left
  ).range[1];
  const at = text.indexOf('|', from);
  const message =
    text[at + 1] === '|' ? 'jora reads "||" as two pipes. Write "or".' : '"|" passes a value on. Write "or".';
  return mistake('never', { range: [at, at] }, message, [[from, node.right.range[0]], ' or ']);
};

export const optionalChain: Check = ({ node }, { text }) => {
  if (node.type !== 'Conditional' || !node.test || node.alternate) return null;
  const at = node.test.range[1];
  if (!text.startsWith('?.', at)) return null;
  const message = 'jora reads "?." as a condition. A plain dot is safe on an absent value.';
  return mistake('never', { range: [at, at] }, message, [[at, at + (text[at + 2] === '[' ? 2 : 1)], '']);
};

function isTest(node: Expr, site: Site, context: Context): boolean {
  if (node.type === 'Binary' && (COMPARISONS.includes(node.operator) || node.operator === 'and')) return true;
  if (shapeAt(node, context).type === 'boolean') return true;
  if (node.type === 'Pipeline') return meansOr(node);
  if (node.type === 'Binary') return node.operator === 'or' && isTest(bare(node.left), site, context);
  if (node.type !== 'GetProperty') return false;
  if (node.value) return isTest(node.value, site, context);
  return site.subject.list && fieldsOf(site.current) !== null && !hasField(site.current, node.property.name);
}

/** `list[…]` takes one item, and `list.[…]` filters. */
export const wrongBrackets: Check = (site, context) => {
  const { node, subject } = site;
  if (node.type === 'Filter' && subject.list) {
    const test = bare(node.query);
    const written = textOf(test, context);
    if (/^-?\d+$/.test(written))
      return mistake(
        'never',
        test,
        '".[ ]" filters a list. To take one item, leave out the dot.',
        replaceStep(node, `[${written}]`),
      );
    if (isText(test) && hasField(subject, 'name'))
      return mistake('never', test, 'A text by itself is always true, so this keeps every item.', [
        test.range,
        `name = ${written}`,
      ]);
  }
  if (node.type === 'Filter' && subject.type === GROUP && !subject.list && /^\d+$/.test(textOf(node.query, context)))
    return mistake(
      'never',
      node,
      'A group has its items in "value".',
      replaceStep(node, `.value[${textOf(node.query, context)}]`),
    );
  if (node.type !== 'Pick') return null;
  const bracket = { range: [context.text.indexOf('[', node.value.range[1]), node.range[1]] as Edit[0] };
  if (node.getter === null)
    return subject.list
      ? mistake('doubt', bracket, '"[]" takes the first item. A field or a filter works on a whole list as it is.', [
          bracket.range,
          '',
        ])
      : null;
  const getter = bare(node.getter);
  const written = textOf(node.getter, context);
  if (subject.list && written.startsWith('?'))
    return mistake('never', bracket, 'A filter is ".[test]".', replaceStep(node, `.[${written.slice(1).trim()}]`));
  if (subject.list && isText(getter) && !/^-?\d+$/.test(getter.value)) {
    const step = hasField(subject, getter.value) ? `.${getter.value}` : `.[name = ${written}]`;
    return mistake('never', bracket, 'A list has no keys.', replaceStep(node, step));
  }
  if ((isKnown(subject) && !subject.list) || !isTest(getter, site, context)) return null;
  // An object may have the keys "true" and "false", as after group() and fromEntries().
  if (!subject.list && getter.type !== 'Binary') return null;
  return mistake(
    'never',
    bracket,
    'Without a dot, "[ ]" takes one item by its position. A filter is ".[ ]".',
    replaceStep(node, `.[${written}]`),
  );
};

/** `name = "a" or "b"`. */
export const halfComparison: Check = ({ node, parent }, context) => {
  if (node.type !== 'Binary' || node.operator !== 'or' || !isText(node.right)) return null;
  let holder = parent;
  while (holder && ['Binary', 'Block', 'Parentheses'].includes(holder.node.type)) holder = holder.parent;
  const last = node.left.type === 'Binary' && node.left.operator === 'or' ? node.left.right : node.left;
  if (holder?.node.type !== 'Filter' || last.type !== 'Binary' || last.operator !== '=') return null;
  const meant = `${textOf(last.left, context)} = ${textOf(node.right, context)}`;
  return mistake('never', node.right, 'A text by itself is always true, so this keeps every item.', [
    node.right.range,
    meant,
  ]);
};

/** jq builds an object for each item in `.packages[] | { name }`. */
export const objectOfLists: Check = ({ node, subject }, context) => {
  if (node.type !== 'Pipeline' || node.right.type !== 'Object' || !subject.list) return null;
  const readsItem = (entry: Expr): boolean =>
    entry.type === 'ObjectEntry' &&
    (entry.value === null ? entry.key.type === 'Identifier' : /^\.\w/.test(textOf(entry.value, context)));
  if (node.right.properties.length === 0 || !node.right.properties.every(readsItem)) return null;
  const message = 'This builds one object of lists. ".({ })" builds an object for each item.';
  return mistake('doubt', node.right, message, [node.right.range, `.(${textOf(node.right, context)})`]);
};

/** jq collects what a pipe gives with `[.packages[] | …]`. */
export const listInList: Check = ({ node }, context) => {
  const [inner, second] = node.type === 'Array' ? node.elements : [];
  if (!inner || second || !/^\.\w/.test(textOf(inner, context)) || !shapeAt(inner, context).list) return null;
  return mistake('doubt', node, 'This is a list already, and the brackets put it inside another.', [
    node.range,
    `(${textOf(inner, context)})`,
  ]);
};

/** `dev is true`. */
export const isForEquals: Check = ({ node }, context) => {
  if (node.type !== 'Postfix' || !node.argument) return null;
  const [, not, value] = /^(not\s+)?(true|false)$/.exec(textOf(node.operator, context)) ?? [];
  if (value === undefined) return null;
  return mistake('error', node.operator, '"is" asks for a type. "=" compares.', [
    [node.argument.range[1], node.range[1]],
    ` ${not ? '!=' : '='} ${value}`,
  ]);
};

/** cmd.exe passes single quotes on as a part of the argument. */
export const queryInQuotes: Check = ({ node, parent }, { text }) => {
  if (
    parent?.parent !== null ||
    !isText(node) ||
    !/^'(packages|root|workspaces|duplicates|problems|licenses|\w+\()/.test(text)
  )
    return null;
  return mistake(
    'never',
    node,
    'The whole query is in single quotes, so it is only a text. In cmd.exe, put double quotes around it.',
    [node.range, node.value],
  );
};
