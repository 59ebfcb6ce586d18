// The entries of a yarn.lock of Yarn 2 and later.

import { addTo, groupBy, objectOf, own } from '../../base/util.js';
import { splitSpec } from '../../base/versions.js';
import { yamlDocuments } from '../../io/plain-yaml.js';
import type { Manifest } from '../../model/types.js';
import { pick, unknownVersion } from '../common/locked-tree.js';

export type Entry = Record<string, unknown>;

const VERSIONS = { lowest: 4, highest: 10 };

/** `npm:^1.0.0` is how the lockfile writes `^1.0.0`; `::locator=…` binds a path to the package that wrote it. */
export function plainSpec(spec: string): string {
  return spec.replace(/::.*/, '').replace(/^npm:(?![^@]*\/|.+@)/, '');
}

/** `os=linux & cpu=x64`, in the form of a manifest. */
function platformIn(conditions: unknown): Manifest {
  const named = (key: string): string[] =>
    [...String(conditions ?? '').matchAll(new RegExp(`(!?)${key}=([\\w-]+)`, 'g'))].map(([, not, name]) => not + name);
  return Object.fromEntries(['os', 'cpu'].flatMap((key) => (named(key).length > 0 ? [[key, named(key)]] : [])));
}

export function specsOf(entry: Entry): Map<string, string> {
  return new Map(Object.entries(objectOf(entry.dependencies)).map(([name, spec]) => [name, plainSpec(String(spec))]));
}

export function manifestOf(name: string, entry: Entry): Manifest {
  const manifest: Manifest = { name, ...pick(entry, ['version', 'bin', 'peerDependencies', 'peerDependenciesMeta']) };
  const sectionOf = ([dependency]: [string, string]): string =>
    objectOf(own(objectOf(entry.dependenciesMeta), dependency)).optional === true
      ? 'optionalDependencies'
      : 'dependencies';
  for (const [section, specs] of groupBy(specsOf(entry), sectionOf)) manifest[section] = Object.fromEntries(specs);
  return entry.conditions ? { ...manifest, ...platformIn(entry.conditions) } : manifest;
}

/** By descriptor, as `name@spec` with the spec as a manifest would have it. One descriptor of a path may have several. */
export async function readEntries(text: string, label: string): Promise<Map<string, Entry[]>> {
  const { __metadata: metadata, ...entries } = objectOf((await yamlDocuments(text, label))[0]);
  const { version } = objectOf(metadata);
  if (!(Number(version) >= VERSIONS.lowest && Number(version) <= VERSIONS.highest)) {
    throw unknownVersion(label, version, `Yarn 1's format and versions ${VERSIONS.lowest} to ${VERSIONS.highest}`);
  }
  const byDescriptor = new Map<string, Entry[]>();
  for (const [key, entry] of Object.entries(entries)) {
    for (const { name, range } of key.split(/,\s+/).map(splitSpec))
      addTo(byDescriptor, `${name}@${plainSpec(range ?? '')}`, objectOf(entry));
  }
  return byDescriptor;
}
