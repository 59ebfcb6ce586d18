import { FAILSAFE_SCHEMA, loadAll, type Type, types, YAMLException } from 'js-yaml';
import { DepqueryError, messageOf } from '../base/errors.js';
import { checkConflictMarks } from './json.js';

// Exported by the library, but missing from its published types.
declare module 'js-yaml' {
  export const types: Record<'null' | 'bool' | 'merge', Type>;
}

// Numbers stay text: `lodash: 4.10` is a range, not 4.1.
const SCHEMA = FAILSAFE_SCHEMA.extend({ implicit: [types.null, types.bool, types.merge] });

/** Every document in the text; an error gives line and column. */
export function parseYaml(text: string, label: string): unknown[] {
  checkConflictMarks(text, label);
  try {
    return loadAll(text, null, { schema: SCHEMA, json: true });
  } catch (error) {
    const place =
      error instanceof YAMLException && error.mark ? `:${error.mark.line + 1}:${error.mark.column + 1}` : '';
    const cause = error instanceof YAMLException ? error.reason : messageOf(error);
    throw new DepqueryError(`${label}${place}: is not valid YAML (${cause}).`);
  }
}
