// Registry facts in the stored model. Null is always "unknown", except where a description says otherwise.

import * as v from 'valibot';
import { SEVERITIES, TRUST_LEVELS } from '../constants.js';
import { about, flag, mapOf, text, textOrNull, texts } from './parts.js';

export const advisorySchema = v.object({
  id: about('Its id at the registry', text),
  title: about('What is wrong, in one line', text),
  severity: about('How grave it is', v.picklist(SEVERITIES)),
  url: about('The page that describes it', textOrNull),
  vulnerable: about('The range of versions that it covers', text),
  fixedIn: about(
    'The lowest later version that it does not cover; null if there is none, or none is known',
    textOrNull,
  ),
  fixableRanges: about("The dependents' ranges that allow a version it does not cover", v.nullable(texts)),
  heldByAge: about("The fix is younger than the package manager's release-age gate allows", v.optional(flag)),
});

export const registryRecordSchema = v.object({
  latest: about('The version that has the tag `latest`', textOrNull),
  distTags: about('The version that each tag names', v.nullable(mapOf(text))),
  published: about('When this version was published', textOrNull),
  deprecated: about("The author's message; null if it is not deprecated, or if `error` is set", textOrNull),
  advisories: about('The security advisories that cover this version', v.nullable(v.array(advisorySchema))),
  trust: about(
    'The proof that this version was published with; null if the registry does not pass that on',
    v.nullish(v.picklist(TRUST_LEVELS)),
  ),
  earlierTrust: about(
    'The strongest proof of any version that was published before this one',
    v.nullish(
      v.object({
        trust: about('That proof', v.picklist(TRUST_LEVELS)),
        version: about('The last version that had it; null for `none`', textOrNull),
      }),
    ),
  ),
  skipped: about('Why it was not looked up: it is a workspace, or comes from git or a folder', textOrNull),
  error: about('Why the look-up failed', textOrNull),
  advisoriesError: about('Why its advisories are unknown', textOrNull),
});

export const lookupSchema = v.object({
  name: about('The name that was looked up', text),
  prefix: about('The name of its registry, if the dependency has one as in `work:^1.0.0`', v.optional(text)),
  error: about('Why the look-up failed', textOrNull),
  latest: about('The version that has the tag `latest`', textOrNull),
  latestTooYoung: about("`latest` is younger than the package manager's release-age gate allows", v.optional(flag)),
  wanted: about(
    'For each range or tag that the project uses, the version that would be installed; null if none matches',
    v.array(
      v.object({
        spec: text,
        version: textOrNull,
        heldByAge: about('The version that it would be, if that were old enough', v.optional(text)),
      }),
    ),
  ),
  releases: about(
    'The newest release for each `engines.node` range, newest first',
    v.array(v.object({ version: text, node: textOrNull })),
  ),
});

export const registryDataSchema = v.object({
  request: about(
    'How much was asked. `meta.collected` says the same, topic by topic.',
    v.object({ names: v.picklist(['direct', 'all']), times: v.picklist(['none', 'direct', 'all']), advisories: flag }),
  ),
  time: about('When it was asked; ages count from here', text),
  lookups: about('What the registry says of each name, installed or not', v.array(lookupSchema)),
});
