// Pages of your own in the explorer. A view is checked when the report is built: see prepare/pages/check.ts.

import * as v from 'valibot';
import { about, anyObject, mapOf, only, text } from './parts.js';

const page = only({
  title: about('Its name in the sidebar', text),
  query: about('A jora query. Its result is the data of the view. "$" is the whole project.', text),
  view: about(
    "How to show the result, in Discovery's notation: see docs/views.md. The default is a table.",
    v.optional(v.union([text, v.array(v.unknown()), anyObject])),
  ),
});

export const pagesSchema = about('Pages of your own in the explorer, by name', v.optional(mapOf(page)));
