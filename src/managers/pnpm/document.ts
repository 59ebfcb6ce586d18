// One pnpm-lock.yaml, in the shape of version 9 whichever version it is.

import { isObject, objectOf, own } from '../../base/util.js';
import { parseJsonObject } from '../../io/json.js';
import { yamlDocuments } from '../../io/plain-yaml.js';
import type { Fields } from '../../io/settings-files.js';
import type { EdgeType } from '../../model/types.js';
import { unknownVersion } from '../common/locked-tree.js';
import { fromVersion13 } from './version-13.js';

export interface Reference {
  /** As the manifest had it, after hooks and overrides. */
  specifier: string | null;
  /** The key of a snapshot, perhaps without the name; or `link:` and a path. */
  version: string;
  type: EdgeType;
}

export interface LockedDocument {
  version: number;
  importers: Map<string, Map<string, Reference>>;
  /** By key, each with the facts of its package. */
  snapshots: Map<string, Fields>;
  overrides: Fields;
  /** What the patches are for: each a name, perhaps with a range. */
  patches: string[];
  /** A hook may have changed what it records. */
  hooked: boolean;
}

const SECTIONS = Object.entries({
  devDependencies: 'dev',
  dependencies: 'prod',
  optionalDependencies: 'optional',
} as const);

export function referencesOf(entry: Fields): Map<string, Reference> {
  const references = new Map<string, Reference>();
  for (const [section, type] of SECTIONS) {
    if (entry[section] === undefined) continue;
    for (const [name, value] of Object.entries(objectOf(entry[section]))) {
      const { specifier, version } = isObject(value) ? value : { specifier: null, version: value };
      references.set(name, {
        specifier: typeof specifier === 'string' ? specifier : null,
        version: String(version),
        type,
      });
    }
  }
  return references;
}

export async function readDocument(text: string, label: string): Promise<LockedDocument> {
  // Newer pnpm puts a document about its own tools before the project's.
  const start = Math.max(0, text.search(/^---\r?\n(?![\s\S]*^---\r?\n)\s*\{/m));
  const isJson = /^(---\s*)?\{/.test(text.slice(start));
  const written = isJson
    ? parseJsonObject(text.slice(start).replace(/^---/, ''), label, { lenient: true })
    : ((await yamlDocuments(text, label)).filter(isObject).at(-1) ?? {});
  const version = Number(/^(6|9|13)(\.|$)/.exec(String(written.lockfileVersion))?.[1]);
  if (!version) throw unknownVersion(label, written.lockfileVersion, 'versions 6, 9 and 13');
  const lock = version === 13 ? fromVersion13(written) : written;
  const packages = objectOf(lock.packages);
  const importers = Object.entries(isObject(lock.importers) ? lock.importers : { '.': lock });
  return {
    version,
    importers: new Map(importers.map(([path, importer]) => [path, referencesOf(objectOf(importer))])),
    snapshots: new Map(
      Object.entries(version === 6 ? packages : objectOf(lock.snapshots)).map(([key, snapshot]) => [
        key,
        { ...objectOf(own(packages, key.split('(')[0])), ...objectOf(snapshot) },
      ]),
    ),
    overrides: objectOf(lock.overrides),
    patches: Object.keys(objectOf(lock.patchedDependencies)),
    hooked: lock.pnpmfileChecksum !== undefined,
  };
}
