// Methods that do not exist, and methods that are given what they silently make nothing of.

import { nearest } from '../../../src/base/suggest.js';
import { METHOD_NAMES } from '../../methods/index.js';
import { methodNamed } from '../../reference/index.js';
import { ITEM_METHODS, type Site } from '../infer.js';
import { FREE, fieldsOf, GROUP, hasField, isKnown, isNumber, isString, type Shape, SIZE_TEXT } from '../shape.js';
import { bare, type Expr, isText, type Method } from '../syntax.js';
import { objectForValue, partOf } from './comparisons.js';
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
  replaceStep,
  shapeAt,
  textOf,
} from './mistake.js';
import { methodSlips } from './slips.js';

interface Call {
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

const TOTALS = ['sum', 'avg', 'median'];

function callAt({ node, parent, subject, current }: Site, context: Context): Call | null {
  if (node.type !== 'Method' || node.reference.type !== 'Identifier') return null;
  const whole = parent?.node.type === 'MethodCall' ? parent.node : { value: null, range: node.range };
  const given = node.arguments[0] && bare(node.arguments[0]);
  const body = given?.type === 'Function' && given.arguments.length === 0 ? given.body : undefined;
  return { name: node.reference.name, method: node, whole, subject, current, given, body, context };
}

function filterFor({ given, body, context }: Call, negated = false): string {
  if (given?.type === 'Function' && !body) {
    const test = textOf(given.body, context);
    return `.filter($${given.arguments[0].name} => ${negated ? `not (${test})` : test})`;
  }
  const test = given ? textOf(body ?? given, context) : '$';
  return `.[${negated ? `not (${test})` : test}]`;
}

/** What stands for a method of JavaScript or jq that has no counterpart by name. */
function stepFor(call: Call): string | null {
  const { name, given, context } = call;
  const argument = given ? textOf(given, context) : null;
  if (/^(select|where|findAll)$/.test(name)) return filterFor(call);
  if (/^(some|any)$/.test(name)) return `${filterFor(call)}.bool()`;
  if (/^(every|all)$/.test(name)) return `${filterFor(call, true)}.size() = 0`;
  if (/^(limit|take|head|top|first)$/.test(name)) return argument ? `[0:${argument}]` : '[0]';
  if (name === 'last') return argument ? `[-${argument}:]` : '[-1]';
  if (name === 'at' && argument) return `[${argument}]`;
  return /^(unique|uniq|distinct|flat|flatten)$/.test(name) && !given ? '' : null;
}

function unknownMethod(call: Call): Mistake {
  const { name, method, whole, subject, given, context } = call;
  const found = (hint: string, ...edits: Edit[]): Mistake =>
    mistake('error', method, `No method "${name}".${hint}`, ...edits);
  const step = stepFor(call);
  if (step !== null) {
    const hint =
      step === '' ? ' A list made with ".field" is flat, and holds each value once.' : ` In jora that is ${step}`;
    return found(hint, replaceStep(whole, step));
  }
  if (name === 'test' && whole.value?.type === 'Literal' && given)
    return found(' "~=" matches a regular expression.', [
      whole.range,
      `${textOf(given, context)} ~= ${textOf(whole.value, context)}`,
    ]);
  if (!given && hasField(subject, name))
    return found(` "${name}" is a field, so it takes no brackets.`, [method.range, name]);
  const slip = methodSlips().get(name);
  const names = slip ? [slip] : nearest(name, METHOD_NAMES);
  return names.length > 0
    ? found(` Did you mean "${names.join('" or "')}"?`, [method.reference.range, names[0]])
    : found('');
}

/** `why("ms")`, as on the command line. */
function givenPackageName({ name, whole, subject, given, context }: Call): Mistake | null {
  const takesPackages =
    (methodNamed(name)?.group === 'Packages' && name !== 'matches') || name === 'tree' || name === 'size';
  if (subject.type !== 'Project' || !isText(given) || !takesPackages) return null;
  const step = `.find(${textOf(given, context)}).${name === 'size' ? 'size' : `${name}()`}`;
  return mistake(
    'never',
    given,
    `${name}() takes no name. find() gives the packages of a name.`,
    replaceStep(whole, step),
  );
}

/** `size(deps)` for `deps.size()`. */
function calledAsFunction({ name, method, whole, current, given, context }: Call): Mistake | null {
  if (!given || method.arguments.length > 1 || given.type === 'Function') return null;
  const isStatic = whole.value !== null && textOf(whole.value, context) === 'Object';
  const takesNothing =
    /^(size|keys|values|entries)$/.test(name) ||
    (/^(count|sum|avg|median|min|max)$/.test(name) && current.type === 'Project');
  if (!takesNothing || (whole.value !== null && !isStatic)) return null;
  const meant = followedBy(given, `.${name === 'count' ? 'size' : name}()`, context);
  return mistake('never', whole, 'A method comes after the value that it works on.', [whole.range, meant]);
}

/** In `group(license)`, the argument is worked out once, and not for each item. */
function lacksArrow({ name, method, given, subject, context }: Call): Mistake | null {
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

function wrongOrder({ name, method, subject, given, body, context }: Call): Mistake | null {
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

function wrongTotal({ name, method, whole, subject, given, body, context }: Call, site: Site): Mistake | null {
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

function wrongSubject(call: Call): Mistake | null {
  const { name, method, whole, subject, given, context } = call;
  const before = (part: string): Edit => replaceStep(whole, `${part}.${textOf(method, context)}`);
  if (name === 'find' && subject.list && given) {
    const step =
      given.type === 'Function'
        ? `.pick(${textOf(given, context)})`
        : isText(given)
          ? `.[matches(${textOf(given, context)})]`
          : `${filterFor(call)}[0]`;
    return mistake(
      'error',
      method,
      'find() looks for a name in the whole project, as in find("ms"). It does not search a list.',
      replaceStep(whole, step),
    );
  }
  if (name === 'size' && !subject.list && ['Package', 'Size', GROUP].includes(subject.type)) {
    const step = { Package: '.size.self', Size: '.self' }[subject.type] ?? '.value.size()';
    return mistake('never', method, `On ${nounFor(subject)}, size() counts its fields.`, replaceStep(whole, step));
  }
  if (name === 'bytes' && (subject.type === 'Size' || subject.type === 'Package'))
    return mistake(
      'never',
      method,
      'bytes() works on a number.',
      before(subject.type === 'Size' ? '.self' : '.size.self'),
    );
  if (methodNamed(name)?.group === 'Packages' && subject.type === 'Edge')
    return mistake(
      'error',
      method,
      `${name}() works on packages, and these are edges. An edge has its packages in "from" and "to".`,
      before(`.${farEnd(subject)}`),
    );
  const isTextTest = /^(startsWith|endsWith|includes|nameMatches|join)$/.test(name);
  const part =
    isTextTest && fieldsOf(subject) && given && isString(shapeAt(given, context)) ? partOf(subject, 'text') : null;
  return part
    ? mistake(
        'never',
        method,
        `${name}() works on text, and ${subject.list ? 'these are objects' : `this is ${nounFor(subject)}`}.`,
        before(part),
      )
    : null;
}

export const wrongCall: Check = (site, context) => {
  const call = callAt(site, context);
  if (!call) return null;
  if (!METHOD_NAMES.includes(call.name)) return unknownMethod(call);
  return (
    givenPackageName(call) ??
    calledAsFunction(call) ??
    lacksArrow(call) ??
    wrongOrder(call) ??
    wrongTotal(call, site) ??
    wrongSubject(call)
  );
};
