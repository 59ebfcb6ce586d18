// yarn.lock of Yarn 2 and later.

import { addTo, objectOf, own } from '../../base/util.js';
import { splitSpec } from '../../base/versions.js';
import { parseYaml } from '../../io/yaml.js';
import { lockedInstances, pick, unknownVersion } from '../common/locked-tree.js';
import { fromCatalog } from '../common/spec.js';
import { yarnLockPath } from '../common/yarn-paths.js';
import type { Declared, Instance, Tree } from '../tree.js';
import type { Lockfile } from '../types.js';

type Entry = Record<string, unknown>;

const VERSIONS = { lowest: 4, highest: 10 };

/** `npm:^1.0.0` is how the lockfile writes `^1.0.0`; `::locator=…` binds a path to the package that wrote it. */
function plainSpec(spec: string): string {
  return spec.replace(/::.*/, '').replace(/^npm:(?![^@]*\/|.+@)/, '');
}

function manifestOf(name: string, entry: Entry): Entry {
  const manifest: Entry = { name, ...pick(entry, ['version', 'bin', 'peerDependencies', 'peerDependenciesMeta']) };
  const isOptional = (dependency: string): boolean =>
    objectOf(own(objectOf(entry.dependenciesMeta), dependency)).optional === true;
  const all = Object.entries(objectOf(entry.dependencies)).map(([dependency, spec]) => [
    dependency,
    plainSpec(String(spec)),
  ]);
  for (const [section, optional] of [
    ['dependencies', false],
    ['optionalDependencies', true],
  ] as const) {
    const specs = all.filter(([dependency]) => isOptional(dependency) === optional);
    if (specs.length > 0) manifest[section] = Object.fromEntries(specs);
  }
  return manifest;
}

export function readBerryLockfile({ project, text, label }: Lockfile): Tree {
  const { __metadata: metadata, ...entries } = objectOf(parseYaml(text, label)[0]);
  const { version } = objectOf(metadata);
  if (!(Number(version) >= VERSIONS.lowest && Number(version) <= VERSIONS.highest)) {
    throw unknownVersion(label, version, `Yarn 1's format and versions ${VERSIONS.lowest} to ${VERSIONS.highest}`);
  }
  const byDescriptor = new Map<string, Entry>();
  for (const [key, entry] of Object.entries(entries)) {
    for (const { name, range } of key.split(/,\s+/).map(splitSpec))
      byDescriptor.set(`${name}@${plainSpec(range ?? '')}`, objectOf(entry));
  }

  const locked = lockedInstances(project);
  const rules = project.overrides.filter(({ honoured }) => honoured);
  const parents = new Map<Instance, Instance[]>();
  const given = new Map<Instance, Map<string, Instance>>();

  function instanceOf(entry: Entry): Instance | undefined {
    const { name, range } = splitSpec(String(entry.resolution));
    if (range?.startsWith('workspace:')) return locked.at(range.slice('workspace:'.length));
    const path = yarnLockPath(name, entry.version, range?.startsWith('npm:') ? null : range);
    return locked.at(path) ?? locked.add(path, manifestOf(name, entry));
  }

  function dependency(from: Instance, name: string, spec: string): Instance | undefined {
    // A dependency keeps its own range in the lockfile; only the range that replaces it has an entry.
    const forced = rules.filter(
      ({ target, parents: [parent] }) =>
        target.name === name &&
        (target.range === null || target.range === spec) &&
        (!parent || parent.name === from.manifest.name),
    );
    for (const written of [...forced.map((rule) => rule.spec), spec]) {
      const wanted = written.startsWith('catalog:') ? (fromCatalog(project, name, written) ?? '') : written;
      const entry = byDescriptor.get(`${name}@${plainSpec(wanted) || '*'}`);
      if (entry) return instanceOf(entry);
    }
    return spec.startsWith('workspace:') ? locked.workspaceNamed(name) : undefined;
  }

  /** The lockfile has no copy for each set of peers, so the nearest dependent that provides one decides. */
  function peer(from: Instance, name: string): Instance | undefined {
    const provided = [from, ...(parents.get(from) ?? [])].map((parent) =>
      parent !== from && parent.manifest.name === name ? parent : given.get(parent)?.get(name),
    );
    return (
      provided.find(Boolean) ??
      (from.kind === 'workspace' ? given.get(locked.at('.') as Instance)?.get(name) : undefined)
    );
  }

  function resolve(from: Instance, name: string, declared?: Declared): Instance | null {
    const isPeer = declared?.type === 'peer';
    const provided =
      isPeer || (declared?.peerSpec !== undefined && from.kind === 'installed') ? peer(from, name) : undefined;
    const to = provided ?? (isPeer ? undefined : dependency(from, name, declared?.spec ?? ''));
    if (!to) return null;
    given.set(from, (given.get(from) ?? new Map()).set(name, to));
    addTo(parents, to, from);
    return to;
  }
  return locked.toTree(resolve, []);
}
