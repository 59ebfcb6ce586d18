// Methods that do not exist, and methods that are given what they silently make nothing of.

import { nearest } from '../../../src/base/suggest.js';
import { METHOD_NAMES } from '../../methods/index.js';
import { methodNamed } from '../../reference/index.js';
import { fieldsOf, GROUP, hasField, isString } from '../shape.js';
import { isText } from '../syntax.js';
import { type Call, callAt } from './call.js';
import { partOf } from './comparisons.js';
import { lacksArrow, wrongOrder, wrongTotal } from './lists.js';
import {
  type Check,
  type Edit,
  farEnd,
  followedBy,
  type Mistake,
  mistake,
  nounFor,
  replaceStep,
  shapeAt,
  textOf,
} from './mistake.js';
import { methodSlips } from './slips.js';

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
