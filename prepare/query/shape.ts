// What is known of a value before the query runs.

import { typeNamed } from '../reference/index.js';
import { entryOf, isList, itemOf } from '../reference/notation.js';

export interface Shape {
  /** Of the value, or of each item of a list, as prepare/reference writes it. Or one of the constants here. */
  type: string;
  list: boolean;
  /** For an object that the query builds. */
  fields?: Map<string, Shape>;
  /** The field that it was read from, as in `Package.dependents`. */
  source?: string;
}

/** A part of a manifest, which may hold anything and lack anything. */
export const FREE = 'free';
/** An object that the query builds. */
export const BUILT = 'built';
/** An item of what `group()` gives. */
export const GROUP = 'group';
/** What `bytes()` gives. */
export const SIZE_TEXT = 'size text';

/** It may be a list or not. No check speaks of such a value. */
export const UNKNOWN: Shape = { type: 'unknown', list: false };

export function shapeOf(notation: string, source?: string): Shape {
  return { type: itemOf(notation), list: isList(notation), source };
}

export function isKnown({ type }: Shape): boolean {
  return type !== 'unknown' && type !== FREE;
}

export function itemIn(shape: Shape): Shape {
  return { ...shape, list: false };
}

export function listOf(shape: Shape): Shape {
  return { ...shape, list: isKnown(shape) };
}

export function isNumber({ type }: Shape): boolean {
  return type === 'number' || type === 'bytes';
}

export function isString({ type }: Shape): boolean {
  return type === 'string' || type === 'version' || type === SIZE_TEXT || type.startsWith('"');
}

/** Null unless it is an object whose fields are all known. */
export function fieldsOf({ type, fields }: Shape): string[] | null {
  return fields ? [...fields.keys()] : (typeNamed(type)?.fields.map(({ name }) => name) ?? null);
}

export function hasField(shape: Shape, name: string): boolean {
  return fieldsOf(shape)?.includes(name) ?? false;
}

/** As jora reads it: on a list, from each item. */
export function fieldIn(shape: Shape, name: string): Shape {
  const entry = entryOf(shape.type);
  if (shape.type === FREE || entry === 'unknown') return { type: FREE, list: false };
  const notation = entry ?? typeNamed(shape.type)?.fields.find((field) => field.name === name)?.type;
  const source = entry ? `${shape.source}.*` : `${shape.type}.${name}`;
  const length = name === 'length' && isString(shape) && !shape.list ? shapeOf('number') : UNKNOWN;
  const found = shape.fields?.get(name) ?? (notation ? shapeOf(notation, source) : length);
  return shape.list ? listOf(found) : found;
}

/** The shape of a value that is one or the other. */
export function either(a: Shape, b: Shape): Shape {
  const same = a.type === b.type && a.list === b.list && a.fields === b.fields;
  return same ? { ...a, source: a.source === b.source ? a.source : undefined } : UNKNOWN;
}
