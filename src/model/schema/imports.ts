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
  devOnly: about('Every import is in tests and tooling. Null if `declared`.', v.nullable(flag)),
});
