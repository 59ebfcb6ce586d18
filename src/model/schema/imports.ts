import * as v from 'valibot';
import { about, amount, flag, text, textOrNull } from './parts.js';

/** All of one package's imports of one other package. `file` and `line` are the firmest of them. */
export const importSchema = v.object({
  name: text,
  specifier: text,
  file: text,
  line: amount,
  count: amount,
  declared: about('In the manifest or in packageExtensions; for types, in a declared `@types` package', flag),
  resolved: about('The path of what it resolves to today', textOrNull),
  inTry: about('Every import is inside `try`. Null if `declared`.', v.nullable(flag)),
  typeOnly: about('Every import is of types only. Null if `declared`.', v.nullable(flag)),
  devOnly: about('Every import that runs is in tests and tooling. Null if `declared`.', v.nullable(flag)),
  lazy: about('Every import is inside a function. Absent if `declared`.', v.optional(flag)),
  catalog: about(
    "For an undeclared import: the `catalog:` spec under which the project's catalog has it",
    v.optional(text),
  ),
});

/** The first sign that a production dependency is in use, where no import shows that. */
export const mentionSchema = v.object({
  name: text,
  by: about(
    'The kind of file that names it; `tool` if a tool loads it because of the file',
    v.picklist(['code', 'style', 'script', 'config', 'tool']),
  ),
  file: about('Relative to the project root', text),
});
