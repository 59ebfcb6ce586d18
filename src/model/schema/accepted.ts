// depquery.accepted.json, which `check --accept` writes.

import * as v from 'valibot';
import { about, amount, flag, only, text } from './parts.js';

export const ACCEPTED_FORMAT = 1;

const acceptedFindingSchema = only({
  rule: about('The name of the rule, or else its kind or its query', text),
  workspace: about(
    'The path of the workspace that the check was narrowed to, or the patterns for several',
    v.optional(text),
  ),
  prod: about('The check was narrowed with --prod', v.optional(flag)),
  package: v.optional(text),
  version: v.optional(text),
  key: about('What tells it from other findings about that package', v.optional(text)),
  amount: about('It fails again above this many copies, bytes or dependents', v.optional(amount)),
  message: about('For whoever reviews the file. It is not compared.', v.optional(text)),
});

export const acceptedSchema = only({ format: v.literal(ACCEPTED_FORMAT), findings: v.array(acceptedFindingSchema) });

export type AcceptedFinding = v.InferOutput<typeof acceptedFindingSchema>;
