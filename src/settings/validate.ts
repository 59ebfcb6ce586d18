// Checks settings against schema.json. A general validator would not say "did you mean", and is far larger.

import { didYouMean } from '../../prepare/suggest.js';
import { isObject, own } from '../../prepare/util.js';
import schema from '../../schema.json' with { type: 'json' };

/** The keywords that schema.json uses. */
interface Schema {
  $ref?: string;
  type?: string | string[];
  enum?: string[];
  const?: string;
  pattern?: string;
  description?: string;
  items?: Schema;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
  required?: string[];
  allOf?: { if: Schema; then?: Schema; else?: Schema }[];
}

const TYPE_NAMES: Record<string, string> = {
  string: 'a text',
  number: 'a number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
};

function typeOf(value: unknown): string {
  return Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value;
}

function objectFaults(
  value: Record<string, unknown>,
  { properties = {}, additionalProperties = true, required = [] }: Schema,
  at: string,
): string[] {
  const place = (key: string): string => (at ? `${at}.${key}` : key);
  const present = Object.entries(value).flatMap(([key, item]) => {
    const inner = own(properties, key) ?? additionalProperties;
    if (inner === false)
      return [
        `there is no setting "${place(key)}".${didYouMean(key, [...Object.keys(properties), ...(at ? ['rule'] : [])])}`,
      ];
    return inner === true ? [] : faults(item, inner, place(key));
  });
  return [
    ...present,
    ...required.filter((key) => !Object.hasOwn(value, key)).map((key) => `"${place(key)}" is missing.`),
  ];
}

function faults(value: unknown, rules: Schema, at: string): string[] {
  if (rules.$ref) return faults(value, (schema.definitions as Record<string, Schema>)[rules.$ref.split('/')[2]], at);
  const types = [rules.type ?? []].flat();
  if (types.length > 0 && !types.includes(typeOf(value)))
    return [`"${at}" must be ${types.map((type) => TYPE_NAMES[type]).join(' or ')}.`];
  const allowed = rules.const === undefined ? rules.enum : [rules.const];
  if (allowed && !allowed.includes(value as string)) {
    return [
      `"${at}" cannot be ${JSON.stringify(value)}.${didYouMean(String(value), allowed) || ` It takes ${allowed.join(', ')}.`}`,
    ];
  }
  if (rules.pattern && typeof value === 'string' && !new RegExp(rules.pattern).test(value))
    return [`"${at}" cannot be "${value}". ${rules.description}.`];
  if (Array.isArray(value)) return value.flatMap((item, index) => faults(item, rules.items ?? {}, `${at}[${index}]`));
  if (!isObject(value)) return [];
  const branches = (rules.allOf ?? []).map((branch) =>
    faults(value, branch.if, at).length === 0 ? branch.then : branch.else,
  );
  return [...objectFaults(value, rules, at), ...branches.flatMap((branch) => faults(value, branch ?? {}, at))];
}

/** What is wrong with the settings; empty if nothing is. */
export function settingsFaults(value: Record<string, unknown>): string[] {
  return faults(value, schema as Schema, '');
}
