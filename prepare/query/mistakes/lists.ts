// Sorting, grouping and adding up by something else than was meant.

import { ITEM_METHODS, type Site } from '../infer.js';
import { FREE, fieldsOf, isKnown, isNumber, SIZE_TEXT } from '../shape.js';
import { type Expr, isText } from '../syntax.js';
import type { Call } from './call.js';
import { objectForValue, partOf } from './comparisons.js';
import {
  append,
  type Context,
  type Edit,
  type Mistake,
  mistake,
  quoted,
  replaceStep,
  shapeAt,
  textOf,
} from './mistake.js';

const TOTALS = ['sum', 'avg', 'median'];

/** In `group(license)`, the argument is worked out once, and not for each item. */
export function lacksArrow({ name, method, given, subject, context }: Call): Mistake | null {
  if (!given || !ITEM_METHODS.includes(name) || name === 'pick' || (name === 'map' && isText(given))) return null;
  // A variable, or a field of `#`, may well hold a function.
  const isValue = ['GetProperty', 'Binary', 'Prefix', 'Literal', 'Object', 'MethodCall', 'Pipeline', 'Filter'].includes(
    given.type,
  );
  if (!isValue || /[$#]/.test(textOf(given, context).replace(/"[^"]*"|\/[^/]+\//g, ''))) return null;
  if (name === 'map' && !isKnown(subject)) return null;
  const value = isText(given) ? given.value : textOf(given, context);
  if (name !== 'sort')
    return mistake('never', given, `${name}() takes a function, which starts with "=>".`, [given.range, `=>${value}`]);
  const second = method.arguments[1];
  const order = value.startsWith('-')
    ? `${value.slice(1)} desc`
    : `${value} ${isText(second) && second.value === 'desc' ? 'desc' : 'asc'}`;
  const end = isText(second) ? second.range[1] : given.range[1];
  return mistake('never', given, 'sort() needs "asc" or "desc" after what it sorts by.', [
    [given.range[0], end],
    order,
  ]);
}

export function wrongOrder({ name, method, subject, given, body, context }: Call): Mistake | null {
  if (!/^(sort|min|max)$/.test(name) || (given && !body && given.type !== 'CompareFunction')) return null;
  const compares = given?.type === 'CompareFunction' ? (given.compares as (Expr & { type: 'Compare' })[]) : [];
  for (const key of body ? [body] : compares.map(({ query }) => query)) {
    const shape = shapeAt(key, context);
    // With `=>`, jora orders lists by their length and then by their items.
    if (shape.list && fieldsOf(shape) && !(body && name === 'sort'))
      return mistake(
        'never',
        key,
        `${quoted(key, context)} is a list. "size()" gives its length.`,
        append(key, '.size()', context),
      );
    if (!shape.list && fieldsOf(shape)) return objectForValue(key, 'text', context);
    if (shape.type === SIZE_TEXT)
      return mistake(
        'doubt',
        key,
        '"bytes()" gives text, where "9 kB" comes after "10 MB". Sort first, and call bytes() afterwards.',
      );
  }
  if (!given && subject.list && fieldsOf(subject)) {
    const part = partOf(subject, 'text')?.slice(1);
    const edits: Edit[] = part && name === 'sort' ? [[method.range, `sort(${part} asc)`]] : [];
    return mistake('never', method, `${name}() needs a field to order objects by.`, ...edits);
  }
  const key = body ?? compares[0]?.query;
  const shape = key ? shapeAt(key, context) : subject;
  if (shape.type !== 'version' || compares.length > 1 || compares[0]?.order.includes('N')) return null;
  const isDescending = compares[0]?.order.startsWith('desc') ?? false;
  const last =
    name === 'sort' ? (isDescending ? '.reverse()' : '') : (name === 'max') !== isDescending ? '[-1]' : '[0]';
  const meant = `semverSort(${key ? `=>${textOf(key, context)}` : ''})${last}`;
  return mistake('doubt', method, `${name}() orders versions as text, where "10.0.0" comes before "9.0.0".`, [
    method.range,
    meant,
  ]);
}

/** Splits `packages.size.self` or `packages.(size.self)` into the list and what is read from each item. */
function splitMapping(node: Expr, context: Context): { list: Expr; read: string } | null {
  if (node.type === 'Map' && node.value) return { list: node.value, read: textOf(node.query, context) };
  if (node.type === 'MethodCall' && node.value && textOf(node.method.reference, context) === 'map') {
    const [getter] = node.method.arguments;
    return getter?.type === 'Function' && getter.arguments.length === 0
      ? { list: node.value, read: textOf(getter.body, context) }
      : null;
  }
  if (node.type !== 'GetProperty' || !node.value) return null;
  const { name } = node.property;
  const owner = context.sites.get(node.value) as Site;
  // `size` is one object in each item, where `deps` is a list of its own, and `to` may be shared.
  const isPart =
    owner.node.type === 'GetProperty' && /^(size|sizeByType|registry|packageJson)$/.test(owner.node.property.name);
  const before = isPart ? splitMapping(owner.node, context) : null;
  return before ? { list: before.list, read: `${before.read}.${name}` } : { list: node.value, read: name };
}

export function wrongTotal({ name, method, whole, subject, given, body, context }: Call, site: Site): Mistake | null {
  if (name === 'count' && body && shapeAt(body, context).type === 'boolean') {
    const meant = `.[${textOf(body, context)}].size()`;
    return mistake('never', method, 'count() counts false as well as true. Filter first.', replaceStep(whole, meant));
  }
  if (!TOTALS.includes(name)) return null;
  if (body && shapeAt(body, context).type === 'Size') return objectForValue(body, 'number', context);
  const pipe = site.parent?.parent?.node;
  const source = whole.value ?? (pipe?.type === 'Pipeline' && pipe.right === whole ? pipe.left : null);
  const mapped = source?.type === 'Pipeline' ? ({ ...source.right, value: source.left } as Expr) : source;
  const mapping = !given && mapped ? splitMapping(mapped, context) : null;
  if (!mapping) return null;
  const list = shapeAt(mapping.list, context);
  if (
    list.type === FREE ||
    (isKnown(list) && !list.list) ||
    (isKnown(subject) && !isNumber(subject) && subject.type !== 'Size')
  )
    return null;
  const message = `A list made with ".field" holds each value once. To count them all, write ${name}(=>field).`;
  return mistake('doubt', method, message, [
    [mapping.list.range[1], whole.range[1]],
    `${mapping.list.type === 'Pipeline' ? ' | ' : '.'}${name}(=>${mapping.read})`,
  ]);
}
