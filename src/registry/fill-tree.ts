// Puts what was published into the tree of a lockfile.

import { addTo } from '../base/util.js';
import { accepts } from '../base/versions.js';
import { installScriptsOf } from '../collect/contents/entries.js';
import { loadExtensions } from '../collect/edges/extensions.js';
import { declaredIn } from '../managers/common/declared.js';
import { pick, SOME_SCRIPT } from '../managers/common/locked-tree.js';
import type { Declared, Instance, Tree } from '../managers/tree.js';
import type { Project } from '../managers/types.js';
import { nameOf, versionOf } from '../model/manifest/identity.js';
import type { Topic } from '../model/topics.js';
import type { Manifest, Model } from '../model/types.js';
import type { Published } from './published.js';

const TOPICS: Topic[] = ['licenses', 'engines', 'installScripts'];
const LICENSE_FIELDS = ['license', 'licenses', 'licence'];
/** Each is taken only where the lockfile lacks it: what the lockfile says is what the manager meant. */
const FIELDS = [
  ...LICENSE_FIELDS,
  'engines',
  'os',
  'cpu',
  'peerDependencies',
  'peerDependenciesMeta',
  'bundleDependencies',
  'bundledDependencies',
];

export function scriptsOf(manifest: Manifest, { installScripts = [] }: Pick<Instance, 'installScripts'>): string[] {
  const named = installScriptsOf(manifest, manifest.gypfile === true);
  return named.length > 0 ? named : manifest.hasInstallScript ? SOME_SCRIPT : installScripts;
}

/** The lockfile says which dependencies a package got, and the manifest what it asked for. */
function withRanges(locked: Declared[], asked: Declared[]): Declared[] {
  const filled = locked.map((item): Declared => {
    if (item.spec !== null) return item;
    // What no manifest asks for was added by a hook of the package manager.
    return asked.find(({ name }) => name === item.name) ?? { ...item, extension: 'added' };
  });
  return [
    ...filled,
    ...asked.filter(({ name, type }) => type === 'peer' && !locked.some((item) => item.name === name)),
  ];
}

/** A reader cannot find a peer that its lockfile does not record. The nearest dependent that has one provides it. */
function providePeers(tree: Tree, model: Model, takers: Set<Instance>): void {
  const byPath = new Map(tree.instances.map((instance) => [instance.path, instance]));
  const dependents = new Map<string, Model['packages']>();
  for (const record of model.packages)
    for (const { resolved } of record.deps) if (resolved !== null) addTo(dependents, resolved, record);

  function provided(from: Instance, name: string): Instance | undefined {
    const above = new Set(dependents.get(from.path));
    for (const record of above) {
      const path = record.name === name ? record.path : record.deps.find((edge) => edge.name === name)?.resolved;
      if (path) return byPath.get(path);
      for (const next of dependents.get(record.path) ?? []) above.add(next);
    }
    return undefined;
  }

  const { resolve } = tree;
  tree.resolve = (from, name, declared) => {
    const found = resolve(from, name, declared);
    if (declared?.type !== 'peer' || !takers.has(from)) return found;
    const fits = (other: Instance): boolean => accepts(declared.spec || '*', versionOf(other.manifest));
    if (found && fits(found)) return found;
    // These lockfiles make hoisted trees, where any copy that fits may be within reach.
    const hoisted = (): Instance | undefined =>
      tree.instances.find((other) => nameOf(other.manifest) === name && fits(other));
    return provided(from, name) ?? found ?? hoisted() ?? null;
  };
}

/** `model` is the tree's before this. A package that is not in `found` keeps what the lockfile says, and no more. */
export async function fillTree(
  project: Project,
  tree: Tree,
  model: Model,
  found: Map<string, Published>,
): Promise<void> {
  const extend = await loadExtensions(project);
  const lacking = TOPICS.filter((topic) => !tree.records.includes(topic));
  const takers = new Set<Instance>();
  for (const instance of tree.instances.filter(({ kind }) => kind === 'installed')) {
    const published = found.get(instance.path);
    const locked = instance.manifest;
    if (published) {
      const { manifest } = published;
      instance.manifest = { ...pick(manifest, FIELDS), ...locked };
      instance.installScripts = scriptsOf(manifest, instance);
      const asked = declaredIn(manifest, false, project.manager.habits);
      if (instance.declared) instance.declared = withRanges(instance.declared, extend?.(instance, asked) ?? asked);
      else if (manifest.peerDependencies && !locked.peerDependencies) takers.add(instance);
    }
    const isKnown = (topic: Topic): boolean =>
      topic === 'licenses'
        ? published?.abbreviated === false || LICENSE_FIELDS.some((field) => instance.manifest[field] !== undefined)
        : published !== undefined && TOPICS.includes(topic);
    const unrecorded = [...lacking, ...(instance.unrecorded ?? [])].filter((topic) => !isKnown(topic));
    instance.unrecorded = unrecorded.length > 0 ? unrecorded : undefined;
  }
  if (takers.size > 0) providePeers(tree, model, takers);
  tree.records.push(...lacking);
  // The manifests that were added are as published.
  tree.isExtended = false;
}
