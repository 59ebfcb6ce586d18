// What may come next at the end of a query that is being typed.

import { unique } from '../../src/base/util.js';
import { reference } from '../reference/index.js';
import type { MethodInfo } from '../reference/methods.js';
import { valuesOf } from '../reference/notation.js';
import { ITEM_METHODS, inferSites, type Site, type Sites } from './infer.js';
import { fieldRead } from './mistakes/meant.js';
import { withBracketsClosed } from './mistakes/respell.js';
import { fieldsOf, isKnown, itemIn, type Shape, shapeOf } from './shape.js';
import { type Expr, isText, parse } from './syntax.js';

export interface Completion {
  /** The end of the text, which each of the `words` would replace. */
  typed: string;
  words: string[];
}

/** Stands at the cursor, so that the unfinished query parses and the place can be found in it. */
const CURSOR = '_cursor_';

function sitesOf(unfinished: string): Sites {
  const { ast } = parse(withBracketsClosed(unfinished));
  return ast ? inferSites(ast as unknown as Expr, shapeOf('Project')) : new Map();
}

/** The shape that a field after this text would be read from. Null if no field can stand there. */
export function subjectAfter(text: string): Shape | null {
  const site = [...sitesOf(text + CURSOR).values()].find(({ node }) => fieldRead(node)?.name === CURSOR);
  if (!site) return null;
  // In `sort(size.`, the `desc` that makes it a function of each item is not typed yet.
  let first: Site = site;
  while (first.parent && first.parent.node.type !== 'Method') first = first.parent;
  const method = first.parent;
  const takesItems = method?.node.type === 'Method' && ITEM_METHODS.includes(method.node.reference.name as string);
  if (isKnown(site.subject) || !takesItems || first.node.type === 'Function') return site.subject;
  const at = first.node.range[0];
  return isKnown(itemIn(method.subject)) ? subjectAfter(`${text.slice(0, at)}=>${text.slice(at)}`) : site.subject;
}

function fits({ group }: MethodInfo, subject: Shape): boolean {
  if (!isKnown(subject)) return true;
  if (subject.type === 'Project') return group === 'The whole project';
  return group === 'Packages' ? subject.type === 'Package' : group !== 'The whole project';
}

function namesAfter(before: string, typed: string): string[] {
  const subject = subjectAfter(before);
  if (!subject) return [];
  const { types, methods } = reference();
  const fields = fieldsOf(subject) ?? [];
  // With nothing typed, the fields alone are a list that can be read.
  if (typed === '' && fields.length > 0) return fields;
  const anyField =
    subject.type === 'unknown' && typed !== '' ? types.flatMap((type) => type.fields.map(({ name }) => name)) : [];
  const calls = methods
    .filter((method) => fits(method, subject))
    .map(({ name, usage }) => (usage.endsWith('()') ? usage : `${name}(`));
  return [...fields, ...anyField, ...calls];
}

/** Null where a package's name is due. */
function choicesAfter(before: string): string[] | null {
  const sites = sitesOf(`${before}"${CURSOR}"`);
  const site = [...sites.values()].find(({ node }) => isText(node) && node.value === CURSOR);
  const holder = (site?.parent?.node.type === 'Array' ? site.parent : site)?.parent?.node;
  const shape = holder?.type === 'Binary' ? sites.get(holder.left)?.shape : undefined;
  return shape && isKnown(shape) && !shape.source?.endsWith('.name') ? (valuesOf(shape.type) ?? []) : null;
}

export async function completeQuery(text: string, packageNames: () => Promise<string[]>): Promise<Completion> {
  const [, before, quote, inText] = /^((?:[^"']|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')*)(["'])(.*)$/s.exec(text) ?? [];
  const isInText = quote !== undefined && !inText.includes(quote);
  const typed = isInText ? inText : (/\w*$/.exec(text) as RegExpExecArray)[0];
  const words = isInText
    ? (choicesAfter(before) ?? (await packageNames())).map((word) => word + quote)
    : namesAfter(text.slice(0, text.length - typed.length), typed);
  return { typed, words: unique(words).filter((word) => word.startsWith(typed)) };
}
