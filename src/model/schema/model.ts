// The stored model: flat JSON, and the contract that docs/model.md describes.

import * as v from 'valibot';
import { FORMAT } from '../constants.js';
import { packageSchema } from './package.js';
import { about, amount, anyObject, flag, mapOf, text, textOrNull, texts } from './parts.js';
import { placeSchema } from './place.js';
import { registryDataSchema } from './registry.js';

export const metaSchema = v.object({
  tool: v.literal('depquery'),
  version: text,
  time: text,
  packageManager: v.nullable(v.picklist(['npm', 'pnpm', 'yarn', 'bun', 'deno'])),
  packageManagerVersion: about(
    'Null if neither the install nor the project tells',
    v.nullish(v.pipe(text, v.regex(/^\d+(\.\d+){0,2}(-[\w.-]+)?$/))),
  ),
  yarnEdition: about('Yarn 1 and Yarn 2+ share a name and little else', v.nullable(v.picklist(['classic', 'berry']))),
  driver: about('The tool that runs the package manager, if people do not', v.optional(v.literal('rush'))),
  layout: about('Null when nothing was read from an install', v.nullable(v.picklist(['hoisted', 'isolated', 'pnp']))),
  source: v.picklist(['disk', 'lockfile']),
  installed: v.picklist(['all', 'production', 'none']),
  leftOut: about('After an install of some workspaces only: the paths of the others', v.optional(texts)),
  lacksPeers: about('It was read from a lockfile that does not record peers', v.optional(flag)),
  plan: about(
    'Set if this is no real tree, but what `depquery plan` expects after these packages are added and removed',
    v.optional(v.object({ packages: texts, remove: texts })),
  ),
  scope: about(
    'What `--prod`, `--workspace` and `--exclude-workspace` narrowed it to',
    v.object({
      prod: flag,
      workspace: textOrNull,
      workspaces: about('Where it is several workspaces and not all: their paths', v.optional(texts)),
    }),
  ),
  collected: about('Which topics it holds', mapOf(flag)),
});

export const overrideSchema = v.object({
  key: about('The selector as written; nested npm keys are joined with ` > `', text),
  value: text,
  field: about('The field it stands in, such as `overrides` or `pnpm.overrides`', text),
  honoured: about("Whether the project's package manager reads that field", flag),
  at: v.optional(placeSchema),
  matches: about('How many edges it selects', amount),
  idle: about('It surely selects nothing, on any platform', v.optional(flag)),
});

export const readmeSchema = v.object({
  file: text,
  text,
  paths: about('The packages that ship this same text', texts),
});

export const warningSchema = v.object({
  path: text,
  message: text,
  topic: about('The topic that it came up in. Absent if it is about the graph itself.', v.optional(text)),
});

/** One way in which the install is not what the lockfile says, or the lockfile not what a manifest says. */
export const driftSchema = v.object({
  between: about('What differs from the lockfile', v.picklist(['install', 'manifest', 'overrides'])),
  from: about('The `path` of the package that asks for it', text),
  name: text,
  locked: about('The version, or the spec, in the lockfile. Null if it has none.', textOrNull),
  found: about('The version that is installed, or the spec in the manifest. Null if there is none.', textOrNull),
});

export const modelSchema = v.object({
  format: v.literal(FORMAT),
  meta: metaSchema,
  manifest: about('The root package.json', v.nullable(anyObject)),
  packages: about('The root first, then the rest by path', v.pipe(v.array(packageSchema), v.minLength(1))),
  overrides: v.array(overrideSchema),
  warnings: about('What could not be read', v.array(warningSchema)),
  drift: about('Where the lockfile disagrees with the install or with a manifest', v.optional(v.array(driftSchema))),
  readmes: v.optional(v.array(readmeSchema)),
  registryData: v.optional(registryDataSchema),
});
