// One pnpm-lock.yaml, in the shape of version 9 whichever version it is.

import { isObject, objectOf } from '../../base/util.js';
import { parseJsonObject } from '../../io/json.js';
import { type WantsMap, yamlDocuments } from '../../io/plain-yaml.js';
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

export type Entries = ReadonlyMap<string, unknown>;

/** A package with one set of dependencies. */
export interface Snapshot {
  key: string;
  /** The key without the peers that follow it: a name and a version or an address. */
  id: string;
  /** What the lockfile says of the package, whichever dependencies it has. */
  facts: Fields;
  /** What each dependency gets, written as the `version` of a reference is. */
  given: Entries;
  /** Those of them that are optional. */
  optional: Entries;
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

/** A lockfile has thousands of different names in these. */
const hasManyKeys: WantsMap = (key, depth) =>
  depth === 0 ? key === 'packages' || key === 'snapshots' : depth === 2 && key === 'dependencies';

const NO_ENTRIES: Entries = new Map();

/** The quick reader gives a Map for those, and the other readers give an object. */
function entriesOf(mapping: unknown): Entries {
  if (mapping instanceof Map) return mapping;
  return isObject(mapping) ? new Map(Object.entries(mapping)) : NO_ENTRIES;
}

function referencesOf(entry: Fields): Map<string, Reference> {
  const references = new Map<string, Reference>();
  for (const [section, type] of SECTIONS) {
    for (const [name, value] of entriesOf(entry[section])) {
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

function snapshotOf(key: string, entry: Fields, packages: Entries | null): Snapshot {
  const peersAt = key.indexOf('(');
  const id = peersAt === -1 ? key : key.slice(0, peersAt);
  const required = entriesOf(entry.dependencies);
  const optional = entriesOf(entry.optionalDependencies);
  return {
    key,
    id: id[0] === '/' ? id.slice(1) : id,
    facts: packages ? objectOf(packages.get(id)) : entry,
    given: optional.size > 0 ? new Map([...required, ...optional]) : required,
    optional,
  };
}

export async function readDocument(text: string, label: string): Promise<LockedDocument> {
  // Newer pnpm puts a document about its own tools before the project's.
  const start = Math.max(0, text.search(/^---\r?\n(?![\s\S]*^---\r?\n)\s*\{/m));
  const isJson = /^(---\s*)?\{/.test(text.slice(start));
  const readYaml = async (wantsMap?: WantsMap): Promise<Fields> =>
    (await yamlDocuments(text, label, wantsMap)).filter(isObject).at(-1) ?? {};
  const written = isJson
    ? parseJsonObject(text.slice(start).replace(/^---/, ''), label, { lenient: true })
    : await readYaml(hasManyKeys);
  const version = Number(/^(6|9|13)(\.|$)/.exec(String(written.lockfileVersion))?.[1]);
  if (!version) throw unknownVersion(label, written.lockfileVersion, 'versions 6, 9 and 13');
  // Version 13 is rewritten from plain objects.
  const lock = version === 13 ? fromVersion13(isJson ? written : await readYaml()) : written;
  const entries = entriesOf(version === 6 ? lock.packages : lock.snapshots);
  // Only version 9 keeps the facts apart from the snapshots.
  const packages = version === 9 ? entriesOf(lock.packages) : null;
  const importers = Object.entries(isObject(lock.importers) ? lock.importers : { '.': lock });
  return {
    version,
    importers: new Map(importers.map(([path, importer]) => [path, referencesOf(objectOf(importer))])),
    snapshots: [...entries.keys()].map((key) => snapshotOf(key, objectOf(entries.get(key)), packages)),
    overrides: objectOf(lock.overrides),
    patches: Object.keys(objectOf(lock.patchedDependencies)),
    hooked: lock.pnpmfileChecksum !== undefined,
  };
}
