// Reads a view that a stranger wrote. What comes out is built anew from the catalog, so nothing unknown gets through.

import jora, { type Node } from 'jora';
import { DepqueryError, messageOf } from '../../src/base/errors.js';
import { didYouMean } from '../../src/base/suggest.js';
import { isObject, own } from '../../src/base/util.js';
import { compileQuery } from '../query/run.js';
import {
  CASE,
  type CheckedView,
  COLUMN,
  EVERY_VIEW,
  isSafeAddress,
  type OptionKind,
  type Options,
  VIEWS,
} from './catalog.js';

const DEEPEST = 80;
const SHORTHAND = /^([^\s:{]+)([:{])([\s\S]+)$/;

/** Discovery has these, so whoever knows it may well try one. */
const RUNS_MARKUP = ['html', 'markdown', 'md', 'source', 'render'];
const LOADS_FILES = ['image', 'image-preview'];

function fail(at: string, fault: string): never {
  throw new DepqueryError(`"${at}" ${fault}`);
}

export function checkedQuery(text: unknown, at: string): string {
  if (typeof text !== 'string') fail(at, 'must be a query, as a text.');
  try {
    compileQuery(text);
  } catch (error) {
    if (error instanceof DepqueryError) fail(at, `has a mistake: ${error.message}`);
    throw error;
  }
  return text;
}

function checkedValue(value: unknown, at: string): unknown {
  if (typeof value === 'string' && value.startsWith('=')) checkedQuery(value.slice(1), at);
  else if (!['string', 'number', 'boolean'].includes(typeof value))
    fail(at, 'must be a text, a number, true or false. To compute it, write "=" and a query.');
  return value;
}

function checkedItems(value: unknown, at: string, check: (item: unknown, at: string) => unknown): unknown[] {
  if (!Array.isArray(value)) fail(at, 'must be a list.');
  return value.map((item, index) => check(item, `${at}[${index}]`));
}

function checkedOption(kind: OptionKind, value: unknown, at: string): unknown {
  const isComputed = typeof value === 'string' && value.startsWith('=');
  switch (kind) {
    case 'value':
      return checkedValue(value, at);
    case 'address':
      // A computed address is checked when it is drawn.
      if (isComputed || isSafeAddress(value)) return checkedValue(value, at);
      return fail(at, 'must start with "https://" or "http://", or with "#" for a page of the explorer.');
    case 'count':
      return Number.isInteger(value) && (value as number) >= 0 ? value : fail(at, 'must be a whole number.');
    case 'condition':
      return typeof value === 'boolean' ? value : checkedQuery(value, at);
    case 'query':
    case 'rowQuery':
    case 'projectQuery':
      return isComputed ? fail(at, 'is a query already, so it takes no "=" before it.') : checkedQuery(value, at);
    case 'view':
    case 'rowView':
      return checkedView(value, at);
    case 'columns':
      return checkedItems(value, at, (column, place) =>
        typeof column === 'string' ? column : checkedOptions(column, COLUMN, place, 'A column'),
      );
    case 'cases':
      return checkedItems(value, at, (item, place) => ({
        content: [],
        ...checkedOptions(item, CASE, place, 'A case'),
      }));
    default:
      if (isComputed || kind.includes(value as string)) return checkedValue(value, at);
      return fail(at, `cannot be ${JSON.stringify(value)}. It takes ${kind.join(', ')}.`);
  }
}

function checkedOptions(written: unknown, options: Options, at: string, owner: string): Record<string, unknown> {
  if (!isObject(written)) fail(at, 'must be an object.');
  const names = Object.keys(options);
  return Object.fromEntries(
    Object.entries(written).map(([name, value]) => {
      const kind = own(options, name);
      if (!kind)
        fail(at, `has no option "${name}".${didYouMean(name, names) || ` ${owner} takes ${names.join(', ')}.`}`);
      return [name, checkedOption(kind, value, `${at}.${name}`)];
    }),
  );
}

/** The options of `badge{ text: name, tone: "warn" }`, where each value is a query. */
function optionsInBraces(text: string, options: Options, at: string): Record<string, unknown> {
  let body: Node;
  try {
    body = jora.syntax.parse(checkedQuery(text, at)).ast.body as Node;
  } catch (error) {
    throw error instanceof DepqueryError ? error : new DepqueryError(`"${at}" has a mistake: ${messageOf(error)}`);
  }
  const entries = body.type === 'Object' ? (body.properties as Node[]) : null;
  if (!entries?.every(({ key }) => (key as Node | undefined)?.type === 'Identifier'))
    fail(at, 'must have only options between its braces, as in badge{ text: name }.');
  return Object.fromEntries(
    entries.map((entry) => {
      const name = (entry.key as Node).name as string;
      const value = (entry.value ?? entry.key) as Node;
      const source = text.slice(...(value.range as [number, number]));
      if (/query$|^condition$/i.test(String(own(options, name)))) return [name, source];
      return [name, value.type === 'Literal' && !String(value.value).startsWith('=') ? value.value : `=${source}`];
    }),
  );
}

function optionsOfView(name: unknown, at: string): Options {
  if (typeof name !== 'string') fail(at, 'must name its view, as in { "view": "table" }.');
  const options = own(VIEWS, name);
  if (options) return { ...options, ...EVERY_VIEW };
  if (RUNS_MARKUP.includes(name)) fail(at, `cannot be the view "${name}", which can turn text into markup.`);
  if (LOADS_FILES.includes(name)) fail(at, `cannot be the view "${name}", which loads a file.`);
  const names = Object.keys(VIEWS);
  return fail(at, `names no view: "${name}".${didYouMean(name, names) || ` The views are ${names.join(', ')}.`}`);
}

/** Takes Discovery's notation: a name, `name:query`, `name{ option: query }`, an object, or a list of these. */
export function checkedView(written: unknown, at = 'view'): CheckedView[] {
  if (at.split(/[.[]/).length > DEEPEST) fail(`${at.slice(0, 40)}…`, 'is nested too deeply.');
  if (Array.isArray(written)) return written.flatMap((item, index) => checkedView(item, `${at}[${index}]`));
  if (typeof written === 'string') {
    if (written.startsWith('=')) fail(at, 'cannot be computed. Write the view out, or choose one with "switch".');
    const [, view = written, mark, rest] = SHORTHAND.exec(written) ?? [];
    const options = mark === '{' ? optionsInBraces(mark + rest, optionsOfView(view, at), at) : mark && { data: rest };
    return checkedView({ ...options, view }, at);
  }
  if (!isObject(written)) fail(at, 'must be a view: a text, an object or a list.');
  const { view, ...rest } = written;
  return [{ view: view as string, ...checkedOptions(rest, optionsOfView(view, at), at, `The view "${view}"`) }];
}
