// How the tables in this folder write a type. It is TypeScript's notation, without `| null`:
// `string`, `number`, `boolean`, `"a" | "b"`, `Package`, `Package[]`, `Record<string, Engine>` and `unknown`.
// A `version` is a string too, and `bytes` is a number.

/** A field with its type and its description, or the name of a type that has the same field. */
export type FieldEntry = [type: string, about: string] | { like: string };

export interface TypeEntry {
  about: string;
  fields: Record<string, FieldEntry>;
}

/** Fields that mean what they do in another type. */
export function like(type: string, ...names: string[]): Record<string, FieldEntry> {
  return Object.fromEntries(names.map((name) => [name, { like: type }]));
}

export function oneOf(values: readonly string[]): string {
  return values.map((value) => `"${value}"`).join(' | ');
}

/** Null unless the type is a choice between fixed texts. */
export function valuesOf(type: string): string[] | null {
  return type.startsWith('"') ? type.slice(1, -1).split('" | "') : null;
}

export function isList(type: string): boolean {
  return type.endsWith('[]');
}

/** The type of a list's items. Any other type is returned as it is. */
export function itemOf(type: string): string {
  return isList(type) ? type.slice(0, -2).replace(/^\((.*)\)$/, '$1') : type;
}

/** A list stays as it is, because jora flattens lists. */
export function asList(type: string): string {
  return isList(type) ? type : type.startsWith('"') ? `(${type})[]` : `${type}[]`;
}

/** Null unless the type is an object whose keys other people choose. */
export function entryOf(type: string): string | null {
  return type.startsWith('Record<string, ') ? type.slice('Record<string, '.length, -1) : null;
}
