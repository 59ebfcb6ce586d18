// One package of the stored model, with its edges.

import * as v from 'valibot';
import { FILE_TYPES } from '../constants.js';
import { importSchema, mentionSchema } from './imports.js';
import { originSchema } from './origin.js';
import { about, amount, anyObject, flag, mapOf, text, textOrNull, texts } from './parts.js';
import { placeSchema } from './place.js';
import { registryRecordSchema } from './registry.js';

export const edgeSchema = v.object({
  type: v.picklist(['prod', 'dev', 'peer', 'optional']),
  name: about('The key in the manifest', text),
  version: about('As declared. Null when a lockfile records the edge, but not what was asked for.', textOrNull),
  range: about('The semver range in force; null for git, file, URL and tag', textOrNull),
  optional: flag,
  resolved: about('The `path` of the package that it leads to', textOrNull),
  status: v.picklist(['ok', 'overridden', 'invalid', 'missing', 'skipped']),
  aliasOf: about('The real package name behind an alias', textOrNull),
  override: about('The `key` of the entry in `overrides` that replaced `version`', textOrNull),
  catalog: about('For `catalog:`, where the entry stands', v.optional(placeSchema)),
  extension: about('Added by the package manager (packageExtensions or a hook), not by the manifest', flag),
});

/** A peer that the package manager would warn of. */
export const peerFaultSchema = v.object({
  name: text,
  found: about('The `path` of the copy in a wrong version; null if the package is given none', textOrNull),
  dependent: about('The `path` of the dependent that gives it that copy, or fails to give it one', textOrNull),
});

export const sizeSchema = v.object({
  self: about('The bytes of its regular files, without its node_modules', amount),
  files: amount,
  total: about('It and all that it reaches, each once', amount),
  exclusive: about('It and all that is reachable only through it', amount),
});

export const packageSchema = v.object({
  path: about('The identity: the real location, relative to the project root', text),
  name: textOrNull,
  version: textOrNull,
  kind: v.picklist(['root', 'workspace', 'installed']),
  dev: about('Only development needs it', flag),
  optional: about('Only optional edges lead to it', flag),
  bundled: about("It came inside another package's tarball", flag),
  extraneous: about('No edge leads to it', flag),
  intended: about('Extraneous, but the package manager puts it there on purpose', flag),
  depth: about('The fewest edges from the root or a workspace; null if it is extraneous', v.nullable(amount)),
  entry: about('Its entry module, relative to `path`', textOrNull),
  license: about('One SPDX expression, else the text as written', textOrNull),
  licenseFile: textOrNull,
  engines: mapOf(text),
  os: about('The systems that it is limited to, as in its manifest; null if it runs on any', v.nullish(texts)),
  cpu: about('The same for processors', v.nullish(texts)),
  unrecorded: about('The topics that the model has, but not for this package', v.optional(texts)),
  unrecordedCause: about('Why, if the registry was asked for them', v.optional(text)),
  moduleType: v.nullable(v.picklist(['esm', 'cjs', 'dual', 'types', 'none'])),
  installScripts: v.nullable(texts),
  origin: about(
    'Where it was downloaded from. Null for the root, a workspace and a bundled package, and if the lockfile does not have it.',
    v.nullish(originSchema),
  ),
  patched: about('The project applies a patch to it; null if the lockfile does not have it', v.nullish(flag)),
  size: v.nullable(sizeSchema),
  sizeByType: v.nullable(v.object(v.entriesFromList(FILE_TYPES, amount))),
  sharedFiles: about('Packages with the same value are one set of files, whose bytes count once', textOrNull),
  peerFaults: about('Absent if there are none', v.optional(v.array(peerFaultSchema))),
  registry: v.nullish(registryRecordSchema),
  imports: v.nullish(v.array(importSchema)),
  mentions: about('Null for an installed package, and if a file could not be read', v.nullish(v.array(mentionSchema))),
  deps: v.array(edgeSchema),
  manifestFile: about(
    "For the root or a workspace: its manifest's name, if that is not package.json",
    v.optional(text),
  ),
  packageJson: anyObject,
});
