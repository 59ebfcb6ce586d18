import * as v from 'valibot';
import { about, text, texts } from './parts.js';

/** Where a value stands in one of the project's own files. */
export const placeSchema = v.object({
  file: about("Relative to the project's root", text),
  keys: about('From the top of the file down to the value', texts),
});
