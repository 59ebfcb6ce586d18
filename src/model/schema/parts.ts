// The pieces that the schemas are made of.

import * as v from 'valibot';
import { isObject } from '../../base/util.js';

export const text = v.string();
export const flag = v.boolean();
export const amount = v.number();
export const texts = v.array(text);
export const textOrNull = v.nullable(text);

/** Any object. valibot's own `record` and `object` would let a list through. */
export const anyObject = v.custom<Record<string, unknown>>(isObject);

export function mapOf<Value extends v.GenericSchema>(
  value: Value,
): v.GenericSchema<Record<string, unknown>, Record<string, v.InferOutput<Value>>> {
  return v.pipe(anyObject, v.record(text, value));
}

/** Gives a field the description that editors show, from the published JSON Schema. */
export function about<Schema extends v.GenericSchema>(description: string, schema: Schema): Schema {
  return v.pipe(schema, v.description(description)) as unknown as Schema;
}

/** Where a fault is, as in `rules[0].allow`. */
export function pathOf(issue: v.BaseIssue<unknown>): string {
  const steps = (issue.path ?? []).map(({ key }) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`));
  return steps.join('').replace(/^\./, '');
}

/** An object with these keys and no other. A fault's message is the list of them, for "did you mean". */
export function only<Entries extends v.ObjectEntries>(entries: Entries): v.StrictObjectSchema<Entries, string> {
  return v.strictObject(entries, Object.keys(entries).join());
}
