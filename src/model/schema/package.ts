// One package of the stored model, with its edges.

import * as v from 'valibot';
import { FILE_TYPES } from '../constants.js';
import { importSchema, mentionSchema } from './imports.js';
import { originSchema } from './origin.js';
import { about, amount, anyObject, flag, mapOf, text, textOrNull, texts } from './parts.js';
import { placeSchema } from './place.js';
import { registryRecordSchema } from './registry.js';

export const edgeSchema = v.object({
  type: about('The section of the manifest that declares it', v.picklist(['prod', 'dev', 'peer', 'optional'])),
  name: about('The key in the manifest', text),
  version: about('As declared. Null when a lockfile records the edge, but not what was asked for.', textOrNull),
  range: about('The semver range in force; null for git, file, URL and tag', textOrNull),
  optional: about('It is an optional dependency or an optional peer', flag),
  resolved: about('The `path` of the package that it leads to', textOrNull),
  status: about(
    'Whether what is installed fits what was asked for',
    v.picklist(['ok', 'overridden', 'invalid', 'missing', 'skipped']),
  ),
  aliasOf: about('The real package name behind an alias', textOrNull),
  override: about('The `key` of the entry in `overrides` that replaced `version`', textOrNull),
  catalog: about('For `catalog:`, where the entry stands', v.optional(placeSchema)),
  extension: about('Added by the package manager (packageExtensions or a hook), not by the manifest', flag),
});

/** A peer that the package manager would warn of. */
export const peerFaultSchema = v.object({
  name: about('The name of the peer', text),
  found: about('The `path` of the copy in a wrong version; null if the package is given none', textOrNull),
  dependent: about('The `path` of the dependent that gives it that copy, or fails to give it one', textOrNull),
});

export const sizeSchema = v.object({
  self: about('The bytes of its regular files, without its node_modules', amount),
  files: about('The number of its files', amount),
  total: about('It and all that it reaches, each once', amount),
  exclusive: about('It and all that is reachable only through it', amount),
});

export const packageSchema = v.object({
  path: about('The identity: the real location, relative to the project root', text),
  name: about('From its own manifest, so the real name behind an alias', textOrNull),
  version: about('From its own manifest', textOrNull),
  kind: about(
    'Whether it is the root, a workspace, or installed by the package manager',
    v.picklist(['root', 'workspace', 'installed']),
  ),
  dev: about('Only development needs it', flag),
  optional: about('Only optional edges lead to it', flag),
  bundled: about("It came inside another package's tarball", flag),
  extraneous: about('No edge leads to it', flag),
  intended: about('Extraneous, but the package manager puts it there on purpose', flag),
  depth: about('The fewest edges from the root or a workspace; null if it is extraneous', v.nullable(amount)),
  entry: about('Its entry module, relative to `path`', textOrNull),
  license: about('One SPDX expression, else the text as written', textOrNull),
  licenseFile: about('The file that holds its license, relative to `path`', textOrNull),
  engines: about('The range that it needs of each engine, as in `engines.node`', mapOf(text)),
  os: about('The systems that it is limited to, as in its manifest; null if it runs on any', v.nullish(texts)),
  cpu: about('The processors that it is limited to; null if it runs on any', v.nullish(texts)),
  unrecorded: about('The topics that the model has, but not for this package', v.optional(texts)),
  unrecordedCause: about('Why, if the registry was asked for them', v.optional(text)),
  moduleType: about(
    'The module formats that it ships',
    v.nullable(v.picklist(['esm', 'cjs', 'dual', 'types', 'none'])),
  ),
  installScripts: about('The names of the scripts that it has for an install', v.nullable(texts)),
  origin: about(
    'Where it was downloaded from. Null for the root, a workspace and a bundled package, and if the lockfile does not have it.',
    v.nullish(originSchema),
  ),
  scriptsAllowed: about(
    "The package manager's settings let it run install scripts, if it has any. Null if that depends on which version of the manager is used.",
    v.nullish(flag),
  ),
  patched: about('The project applies a patch to it; null if the lockfile does not have it', v.nullish(flag)),
  size: about('Its size, counted in several ways', v.nullable(sizeSchema)),
  sizeByType: about(
    '`size.self`, split by the kind of file',
    v.nullable(v.object(v.entriesFromList(FILE_TYPES, amount))),
  ),
  sharedFiles: about('Packages with the same value are one set of files, whose bytes count once', textOrNull),
  peerFaults: about(
    'The peers that the package manager would warn of; absent if there are none',
    v.optional(v.array(peerFaultSchema)),
  ),
  registry: about('What the registry says of it. Reading this asks the registry', v.nullish(registryRecordSchema)),
  imports: about('The packages that its code imports', v.nullish(v.array(importSchema))),
  mentions: about(
    'The signs that a dependency is in use without an import. Null for an installed package, and if a file could not be read',
    v.nullish(v.array(mentionSchema)),
  ),
  deps: about('The edges to what it depends on. `deps.to` gives those packages', v.array(edgeSchema)),
  manifestFile: about(
    "For the root or a workspace: its manifest's name, if that is not package.json",
    v.optional(text),
  ),
  packageJson: about('Its whole manifest', anyObject),
});
