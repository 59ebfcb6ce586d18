// What was meant by a field that is not there.

import { nearest } from '../../../src/base/suggest.js';

import { methodNamed, reference } from '../../reference/index.js';
import type { Site } from '../infer.js';
import { FREE, fieldIn, fieldsOf, GROUP, hasField, isString, itemIn, type Shape, shapeOf } from '../shape.js';
import { type Expr, type Identifier, isText } from '../syntax.js';
import { type Context, type Edit, farEnd, replaceStep, shapeAt, textOf } from './mistake.js';
import { fieldSlips, MANIFEST_FIELDS, methodSlips, testSlips } from './slips.js';

/** A guess at what was meant. */
interface Meant {
  /** How the question "Did you mean …?" ends. */
  words: string;
  edit: Edit;
}

const COUNTS = ['length', 'count', 'size', 'len'];

/** The field that a node reads, as `name` does in `root.name` and in `{ name }`. */
export function fieldRead(node: Expr): Identifier | null {
  if (node.type === 'GetProperty') return node.property;
  return node.type === 'ObjectEntry' && node.value === null && node.key.type === 'Identifier' ? node.key : null;
}

export function isModelField(name: string): boolean {
  return reference().types.some(({ fields }) => fields.some((field) => field.name === name));
}

/** Reads `path` in place of the field. An object keeps the key that it was given, unless that was misspelt. */
export function readInstead({ node, parent }: Site, path: string, keepsKey = true): Edit {
  const { name, range } = fieldRead(node) as Identifier;
  const entry = parent?.node.type === 'Pipeline' ? parent.parent?.node : node;
  const isKey = entry?.type === 'ObjectEntry' && entry.key.range === range;
  return [range, isKey && keepsKey ? `${name}: ${path}` : path];
}

/** The way to a field that is one step further in, such as `registry.deprecated`. */
function pathTo(shape: Shape, name: string): string | null {
  const slip = fieldSlips(shape.type).get(name);
  if (slip) return slip;
  if (shape.type === GROUP && fieldIn(shape, 'key').source?.endsWith(`.${name}`)) return 'key';
  if (shape.type === GROUP) return hasField(fieldIn(shape, 'value'), name) ? `value.${name}` : null;
  if (shape.type === 'Project' && fieldIn(shapeOf('Package'), name).type === 'boolean') return `packages.[${name}]`;
  const first =
    { Edge: [farEnd(shape)], Project: ['root'], Package: ['registry'], Duplicate: ['copies'] }[shape.type] ?? [];
  const steps = [...first, ...(fieldsOf(shape) ?? []).filter((field) => !fieldIn(itemIn(shape), field).list)];
  const step = steps.find((field) => hasField(fieldIn(shape, field), name));
  if (step) return `${step}.${name}`;
  if (shape.type === 'Package') return MANIFEST_FIELDS.includes(name) ? `packageJson.${name}` : null;
  const toPackage = steps.find((field) => fieldIn(shape, field).type === 'Package');
  const rest = toPackage && pathTo(shapeOf('Package'), name);
  return rest ? `${toPackage}.${rest}` : null;
}

/** In `name = react`, the quotes are missing. */
function asText(site: Site, context: Context): Meant | null {
  let value = site;
  const isGlued = (node: Expr): boolean => /^[\w./-]+$/.test(textOf(node, context));
  while (value.parent && ['Binary', 'GetProperty'].includes(value.parent.node.type) && isGlued(value.parent.node))
    value = value.parent;
  const holder = value.parent?.node;
  const isCompared =
    holder?.type === 'Binary' &&
    holder.right === value.node &&
    /^(!?=|has)$/.test(holder.operator) &&
    isString(shapeAt(holder.left, context));
  const isArgument =
    holder?.type === 'Method' &&
    /^(find|findOne|matches|startsWith|endsWith|includes|audit|declared)$/.test(textOf(holder.reference, context));
  if (!isGlued(value.node) || !(isCompared || isArgument)) return null;
  const text = JSON.stringify(textOf(value.node, context));
  return { words: `the text ${text}, in quotes`, edit: [value.node.range, text] };
}

/** `packages.react` and `react-dom` take a package's name for a key. */
function asPackageName({ node, subject }: Site, { text, isPackageName }: Context): Meant | null {
  if (node.type !== 'GetProperty') return null;
  const name = /^[\w-]+/.exec(text.slice(node.property.range[0]))?.[0] ?? '';
  if (!isPackageName(name) || !(subject.type === 'Project' || (subject.list && hasField(subject, 'name')))) return null;
  const step = subject.list ? `.[name = "${name}"]` : `.find("${name}")`;
  const end = node.property.range[0] + name.length;
  return { words: `the package ${name}`, edit: replaceStep({ ...node, range: [node.range[0], end] }, step) };
}

/** In `packageJson.dependencies.left-pad`, jora subtracts `pad`. */
function asKeyWithDash({ node, parent }: Site, context: Context): Meant | null {
  const minus = parent?.node;
  if (minus?.type !== 'Binary' || minus.right !== node || minus.left.type !== 'GetProperty') return null;
  const key = /^\w+(-\w+)+/.exec(context.text.slice(minus.left.property.range[0]))?.[0];
  if (key === undefined || shapeAt(minus.left, context).type !== FREE) return null;
  const end = minus.left.property.range[0] + key.length;
  return {
    words: `the key "${key}"`,
    edit: replaceStep({ ...minus.left, range: [minus.left.range[0], end] }, `["${key}"]`),
  };
}

function asTest(site: Site, name: string, context: Context): Meant | null {
  const { node, subject, parent } = site;
  const test = testSlips(subject.type).get(name);
  if (test === undefined || name.endsWith('ependencies')) return null;
  const words = test.replaceAll('%', '');
  if (node.type !== 'GetProperty') return { words, edit: readInstead(site, words) };
  if (subject.list) return { words: `.[${words}]`, edit: replaceStep(node, `.[${words}]`) };
  const written = test.replaceAll('%', node.value ? `${textOf(node.value, context)}.` : '');
  const standsAlone =
    parent?.node.type === 'Block' || (parent?.node.type === 'Binary' && /^(and|or)$/.test(parent.node.operator));
  return { words, edit: [node.range, standsAlone ? written : `(${written})`] };
}

/** With a package's name after it, `dependencies` is the manifest's object and not the list of edges. */
function asSection({ node, parent, subject }: Site, name: string): string | null {
  const next = parent?.node;
  const key =
    next?.type === 'GetProperty'
      ? next.property.name
      : next?.type === 'Pick' && next.value === node && isText(next.getter)
        ? next.getter.value
        : null;
  const manifest = { Project: 'manifest', Package: 'packageJson' }[subject.type];
  if (key === null || !manifest || !name.endsWith('ependencies') || COUNTS.includes(key) || isModelField(key))
    return null;
  return `${manifest}.${name}`;
}

export function guess(site: Site, name: string, context: Context): Meant | null {
  const { node, subject, parent } = site;
  const field = (path: string, keepsKey?: boolean): Meant => ({
    words: path.includes('"') ? path : `"${path}"`,
    edit: readInstead(site, path, keepsKey),
  });
  const method = (meant: string): Meant => ({
    words: `the method "${meant}()"`,
    edit: readInstead(site, `${meant}()`),
  });
  const isLastStep = !(parent?.node.type === 'GetProperty' && parent.node.value === node);
  if (subject.list && COUNTS.includes(name) && isLastStep) return method('size');
  if (subject.list && node.type === 'GetProperty' && /^(first|last|unique)$/.test(name)) {
    const step = { first: '[0]', last: '[-1]' }[name] ?? '';
    return { words: step || 'the list as it is', edit: replaceStep(node, step) };
  }
  const special = asText(site, context) ?? asKeyWithDash(site, context) ?? asTest(site, name, context);
  if (special) return special;
  const isAlone = node.type !== 'GetProperty' || node.value === null;
  if (isAlone && subject.type !== 'Project' && /^(root|packages|workspaces|duplicates)$/.test(name))
    return field(`@.${name}`);
  const path = asSection(site, name) ?? pathTo(subject, name);
  if (path) return field(path);
  const asMethod = methodNamed(name) ? name : methodSlips().get(name);
  if (asMethod && (asMethod !== 'size' || fieldsOf(subject) === null)) return method(asMethod);
  const asPackage = asPackageName(site, context);
  if (asPackage) return asPackage;
  const [near] = nearest(name, fieldsOf(subject) ?? []);
  if (near) return field(near, false);
  const [nearSlip] = nearest(name, [
    ...fieldSlips(subject.type).keys(),
    ...(subject.type === 'Package' ? (fieldsOf(shapeOf('Registry')) ?? []) : []),
  ]);
  const nearPath = nearSlip && pathTo(subject, nearSlip);
  return nearPath ? field(nearPath) : null;
}
