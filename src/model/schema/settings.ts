// depquery.config.json. `npm run schemas` writes schema.json from this.

import * as v from 'valibot';
import { PROBLEM_TYPES } from '../constants.js';
import { pagesSchema } from './pages.js';
import { about, amount, flag, mapOf, only, text, texts } from './parts.js';

const SPECS = 'Names or globs, each with an optional @range';
const SIZE = 'Bytes, or a text such as "150 MB"';

const everyRule = {
  name: about('How the rule is called in the output', v.optional(text)),
  message: about('What to tell whoever breaks it', v.optional(text)),
  severity: about(
    'Only an error fails the check. The default is error.',
    v.optional(v.picklist(['error', 'warning', 'off'])),
  ),
  except: about(
    'Packages to let through: names or globs, each with an optional @range; or advisory ids',
    v.optional(texts),
  ),
  prod: about('Look only at what production needs', v.optional(flag)),
};

function ready<Name extends string, Entries extends v.ObjectEntries>(
  name: Name,
  entries: Entries,
): v.StrictObjectSchema<{ rule: v.LiteralSchema<Name, undefined> } & Entries & typeof everyRule, string> {
  return only({ rule: v.literal(name), ...entries, ...everyRule });
}

export const readyRules = [
  ready('licenses', { allow: about('SPDX identifiers', texts) }),
  ready('banned', { packages: about(SPECS, texts) }),
  ready('single-copy', { packages: about('Names or globs', texts) }),
  ready('size', { max: about(SIZE, v.union([amount, v.pipe(text, v.regex(/^\d+(\.\d+)? ?([kKMG]i?)?B$/, SIZE))])) }),
  ready('engines', {
    node: about('The Node version or range to hold to. The default is your own engines.', v.optional(text)),
  }),
  ready('install-scripts', { allow: about('Packages that may run install scripts', v.optional(texts)) }),
  ready('problems', { types: about('Only these types', v.optional(v.array(v.picklist(PROBLEM_TYPES)))) }),
  ready('advisories', {
    above: about(
      'Let this severity and milder ones through',
      v.optional(v.picklist(['info', 'low', 'moderate', 'high'])),
    ),
  }),
  ready('undeclared', { all: about('In installed packages too', v.optional(flag)) }),
  ready('origins', {
    hosts: about(
      'Where packages may come from besides their registries: hosts, each with an optional *. before it or path after it',
      v.optional(texts),
    ),
  }),
  ready('min-age', {
    days: about(
      'How many days ago a version must have been published',
      v.pipe(amount, v.minValue(0, 'A number of days, from 0 up')),
    ),
  }),
  ready('trust', {}),
  ready('unused', {}),
  ready('consistent-versions', {}),
];

const queryRule = only({
  rule: v.optional(v.never()),
  query: about('A jora query that must come back empty', text),
  ...everyRule,
});

export const ruleSchema = v.variant('rule', [...readyRules, queryRule]);

export const settingsSchema = only({
  $schema: v.optional(text),
  rules: about('What depquery check enforces', v.optional(v.array(ruleSchema))),
  queries: about(
    'Saved queries, for depquery run and the explorer',
    v.optional(mapOf(v.union([text, only({ query: text, description: v.optional(text) })]))),
  ),
  pages: pagesSchema,
  excludeWorkspaces: about('Workspaces to leave out, such as examples: names, paths or globs', v.optional(texts)),
  favorites: about('Package names pinned in the explorer', v.optional(texts)),
});
