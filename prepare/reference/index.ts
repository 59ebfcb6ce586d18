// Every field and method that a query can use, as data. Help, completion and the checks of a query all read it.

import { memoize, unique } from '../../src/base/util.js';
import { analysisTypes } from './analyses.js';
import { graphTypes } from './graph.js';
import { describeMethods, type MethodInfo } from './methods.js';
import type { TypeEntry } from './notation.js';
import { registryTypes } from './registry.js';
import { type StoredTypes, storedTypes } from './stored.js';

export interface FieldInfo {
  name: string;
  /** In the notation of notation.ts. */
  type: string;
  /** Markdown, without a final full stop. */
  about: string;
}

export interface TypeInfo {
  name: string;
  about: string;
  fields: FieldInfo[];
}

export interface Reference {
  /** `Project` is first: a query starts there. */
  types: TypeInfo[];
  methods: MethodInfo[];
}

/** The graph leaves these out of what is stored. */
const STORED_ONLY = [
  'Package.unrecorded',
  'Package.unrecordedCause',
  'Package.peerFaults',
  'Package.manifestFile',
  'Edge.catalog',
  'PeerFault',
];

// Every query is checked against this, so a table is built only when a query needs something from it.
const stored = memoize<void, StoredTypes>(storedTypes);
const allMethods = memoize<void, MethodInfo[]>(describeMethods);
const TABLES = [graphTypes, analysisTypes, registryTypes].map((table) =>
  memoize<void, Record<string, TypeEntry>>(table),
);

function writtenType(name: string): TypeEntry | undefined {
  return TABLES.find((table) => Object.hasOwn(table(), name))?.()[name];
}

function fieldOf(owner: string, name: string): FieldInfo {
  const entry = writtenType(owner)?.fields[name] ?? ['', ''];
  if (!Array.isArray(entry)) return fieldOf(entry.like, name);
  const [type, about] = stored()[owner]?.[name] ?? ['unknown', ''];
  return { name, type: entry[0] || type, about: (entry[1] || about).replace(/\.$/, '') };
}

export const typeNamed = memoize((name: string): TypeInfo | undefined => {
  if (!/^[A-Z]\w*$/.test(name) || STORED_ONLY.includes(name)) return undefined;
  const written = writtenType(name);
  if (!written && !Object.hasOwn(stored(), name)) return undefined;
  const names = Object.keys({ ...stored()[name], ...written?.fields });
  const fields = names
    .filter((field) => !STORED_ONLY.includes(`${name}.${field}`))
    .map((field) => fieldOf(name, field));
  return { name, about: written?.about ?? '', fields };
});

export function methodNamed(name: string): MethodInfo | undefined {
  return allMethods().find((method) => method.name === name);
}

export function reference(): Reference {
  const names = unique([...TABLES.map((table) => table()), stored()].flatMap(Object.keys));
  return { types: names.flatMap((name) => typeNamed(name) ?? []), methods: allMethods() };
}
