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

/** A package with one set of dependencies. */
export interface Snapshot {
  key: string;
  /** The key without the peers that follow it: a name and a version or an address. */
  id: string;
  /** What the lockfile says of the package, whichever dependencies it has. */
  facts: Fields;
  /** What each dependency gets, written as the `version` of a reference is. */
  given: Fields;
  /** Those of them that are optional. */
  optional: Fields;
}

export interface LockedDocument {
  version: number;
  importers: Map<string, Map<string, Reference>>;
  snapshots: Snapshot[];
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

function referencesOf(entry: Fields): Map<string, Reference> {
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

function snapshotOf(key: string, entry: Fields, packages: Fields | null): Snapshot {
  const peersAt = key.indexOf('(');
  const id = peersAt === -1 ? key : key.slice(0, peersAt);
  const required = objectOf(entry.dependencies);
  const optional = objectOf(entry.optionalDependencies);
  return {
    key,
    id: id[0] === '/' ? id.slice(1) : id,
    facts: packages ? objectOf(own(packages, id)) : entry,
    given: entry.optionalDependencies ? { ...required, ...optional } : required,
    optional,
  };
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
  const entries = objectOf(version === 6 ? lock.packages : lock.snapshots);
  // Only version 9 keeps the facts apart from the snapshots.
  const packages = version === 9 ? objectOf(lock.packages) : null;
  const importers = Object.entries(isObject(lock.importers) ? lock.importers : { '.': lock });
  return {
    version,
    importers: new Map(importers.map(([path, importer]) => [path, referencesOf(objectOf(importer))])),
    snapshots: Object.keys(entries).map((key) => snapshotOf(key, objectOf(entries[key]), packages)),
    overrides: objectOf(lock.overrides),
    patches: Object.keys(objectOf(lock.patchedDependencies)),
    hooked: lock.pnpmfileChecksum !== undefined,
  };
}
