// The `describe` tool: what an assistant needs to know to write a query.

import { type FieldInfo, reference, type TypeInfo } from '../../../prepare/reference/index.js';
import type { MethodInfo } from '../../../prepare/reference/methods.js';
import { DepqueryError } from '../../base/errors.js';
import { didYouMean } from '../../base/suggest.js';

const MAIN_TYPES = ['Project', 'Package', 'Edge'];

const SYNTAX = `A query is written in jora, and starts from a Project.
- Filter with a dot before the bracket: packages.[dev and name = "ms"]
- Pick fields: packages.({ name, version, bytes: size.self })
- Sort and slice: packages.sort(size.self desc)[0:10]
- Group: packages.group(=>name).[value.size() > 1].key
- Operators are =, !=, and, or, not, in, has, and ~= for a regular expression. There is no ==, && or ||.
- $ is the current value, and @ is the Project.
- .field on a list drops repeated values, so add up with packages.sum(=>size.self).
- A whole package is large. Pick the fields that you need.`;

function fieldText({ name, type, about }: FieldInfo): string {
  return `${name}: ${type}${about && ` - ${about}`}`;
}

function typeText({ name, about, fields }: TypeInfo): string {
  return [`## ${name}${about && `: ${about}`}`, ...fields.map(fieldText)].join('\n');
}

function methodText({ usage, about, example }: MethodInfo): string {
  return `${usage} - ${about}. Example: ${example}`;
}

/** Without a name, enough for most queries. With one, each type, field and method of that name. */
export function describeModel(wanted?: string): string {
  const { types, methods } = reference();
  if (!wanted) {
    const others = types.filter(({ name }) => !MAIN_TYPES.includes(name)).map(({ name }) => name);
    return [
      SYNTAX,
      ...types.filter(({ name }) => MAIN_TYPES.includes(name)).map(typeText),
      ['## Methods', ...methods.map(methodText)].join('\n'),
      `## Other types\nGive one as "name" to see its fields: ${others.join(', ')}.`,
    ].join('\n\n');
  }
  const isWanted = ({ name }: { name: string }): boolean =>
    name.toLowerCase() === wanted.toLowerCase().replace(/\(.*|\[\]$/, '');
  const found = [
    ...types.filter(isWanted).map(typeText),
    ...types.flatMap(({ name, fields }) => fields.filter(isWanted).map((field) => `${name}.${fieldText(field)}`)),
    ...methods.filter(isWanted).map(methodText),
  ];
  if (found.length > 0) return found.join('\n\n');
  const names = [...types, ...types.flatMap(({ fields }) => fields), ...methods].map(({ name }) => name);
  throw new DepqueryError(`No type, field or method is called "${wanted}".${didYouMean(wanted, names)}`);
}
