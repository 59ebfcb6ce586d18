// Pages of your own in the explorer.

import * as v from 'valibot';
import { about, mapOf, only, text } from './parts.js';

export const pagesSchema = about(
  'Pages of your own in the explorer, by name',
  v.optional(mapOf(only({ title: text, query: text, view: v.unknown() }))),
);
