// The types of the stored model. They are read from the published JSON Schema, which has the descriptions
// of the valibot schemas and needs no library to load.

import modelSchema from '../../model.schema.json' with { type: 'json' };
import { asList, oneOf } from './notation.js';

interface Schema {
  type?: string;
  description?: string;
  enum?: string[];
  const?: unknown;
  anyOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema;
}

export type StoredTypes = Record<string, Record<string, [type: string, about: string]>>;

/** An object's type is named after the field that holds it, except for these. */
const TYPE_NAMES: Record<string, string> = {
  deps: 'Edge',
  advisories: 'Advisory',
  others: 'Download',
  at: 'Place',
  catalog: 'Place',
};

function typeName(field: string, inList: boolean): string {
  return TYPE_NAMES[field] ?? field[0].toUpperCase() + (inList ? field.slice(1).replace(/s$/, '') : field.slice(1));
}

export function storedTypes(): StoredTypes {
  const types: StoredTypes = {};
  function typeOf(schema: Schema, field: string, inList = false): string {
    const choices = schema.anyOf?.filter(({ type }) => type !== 'null');
    if (choices) return choices.length === 1 ? typeOf(choices[0], field, inList) : 'unknown';
    if (schema.enum) return oneOf(schema.enum);
    if (schema.const !== undefined) return typeof schema.const;
    if (schema.items) return asList(typeOf(schema.items, field, true));
    if (schema.type !== 'object') return schema.type === 'integer' ? 'number' : (schema.type ?? 'unknown');
    if (!schema.properties) return `Record<string, ${typeOf(schema.additionalProperties ?? {}, field)}>`;
    const name = typeName(field, inList);
    const fields: StoredTypes[string] = {};
    types[name] = fields;
    for (const [key, inner] of Object.entries(schema.properties))
      fields[key] = [typeOf(inner, key), inner.description ?? ''];
    return name;
  }
  const { readmes: _readmes, registryData: _registry, drift: _drift, ...seen } = modelSchema.properties;
  typeOf({ type: 'object', properties: seen as Record<string, Schema> }, 'project');
  return types;
}
