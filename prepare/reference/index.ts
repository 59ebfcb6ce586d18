// Every field and method that a query can use, as data. Help, completion and the checks of a query all read it.

import { analysisTypes } from './analyses.js';
import { graphTypes } from './graph.js';
import { describeMethods, type MethodInfo } from './methods.js';
import type { FieldEntry } from './notation.js';
import { registryTypes } from './registry.js';
import { storedTypes } from './stored.js';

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

function build(): Reference {
  const stored = storedTypes();
  const ofGraph = graphTypes();
  const written = { ...ofGraph, ...analysisTypes(), ...registryTypes() };
  function fieldOf(owner: string, name: string): FieldInfo {
    const entry: FieldEntry = written[owner]?.fields[name] ?? ['', ''];
    if (!Array.isArray(entry)) return fieldOf(entry.like, name);
    const [type, about] = stored[owner]?.[name] ?? ['unknown', ''];
    return { name, type: entry[0] || type, about: (entry[1] || about).replace(/\.$/, '') };
  }
  const types = Object.keys({ ...ofGraph, ...stored, ...written })
    .filter((name) => !STORED_ONLY.includes(name))
    .map((name) => ({
      name,
      about: written[name]?.about ?? '',
      fields: Object.keys({ ...stored[name], ...written[name]?.fields })
        .filter((field) => !STORED_ONLY.includes(`${name}.${field}`))
        .map((field) => fieldOf(name, field)),
    }));
  return { types, methods: describeMethods() };
}

let built: Reference | undefined;

export function reference(): Reference {
  built ??= build();
  return built;
}

export function typeNamed(name: string): TypeInfo | undefined {
  return reference().types.find((type) => type.name === name);
}

export function methodNamed(name: string): MethodInfo | undefined {
  return reference().methods.find((method) => method.name === name);
}
