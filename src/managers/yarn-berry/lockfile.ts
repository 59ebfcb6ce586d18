// yarn.lock of Yarn 2 and later.

import { memoize, unique } from '../../base/util.js';
import { accepts, splitSpec } from '../../base/versions.js';
import { joinPath } from '../../io/paths.js';
import { versionOf } from '../../model/manifest/identity.js';
import { declaredIn } from '../common/declared.js';
import { lockedInstances, withEntry } from '../common/locked-tree.js';
import { fromCatalog, jsrName } from '../common/spec.js';
import { specDrift } from '../common/spec-drift.js';
import { yarnLockPath } from '../common/yarn-paths.js';
import type { Instance, Tree } from '../tree.js';
import type { Lockfile } from '../types.js';
import type { Entry } from './entries.js';
import { manifestOf, plainSpec, readEntries, specsOf } from './entries.js';
import { factsReader } from './origin.js';
import { peerResolver } from './peers.js';

function resolutionOf(entry: Entry): { name: string; reference: string } {
  const { name, range } = splitSpec(String(entry.resolution));
  return { name, reference: range ?? '' };
}

/** The workspace that a `link:`, `portal:` or `file:` is relative to. */
function ownerOf(entry: Entry): string {
  const locator = new URLSearchParams(resolutionOf(entry).reference.split('::')[1]).get('locator');
  return locator?.split('@workspace:')[1] ?? '.';
}

export async function readBerryLockfile({ project, text, label }: Lockfile): Promise<Tree> {
  const byDescriptor = await readEntries(text, label);
  const entries = unique([...byDescriptor.values()].flat());
  const locked = lockedInstances(project);
  const rules = project.overrides.filter(({ honoured }) => honoured);

  const factsOf = factsReader(text, entries);

  const instanceOf = memoize((entry: Entry): Instance | undefined => {
    const { name, reference } = resolutionOf(entry);
    const [, protocol, rest] = /^(\w*):?([^#]*?)(?:::|#|$)/.exec(reference) ?? [];
    if (protocol === 'workspace') return locked.at(rest);
    if (protocol === 'link') return locked.addLinked(joinPath(ownerOf(entry), rest), name);
    if (protocol === 'portal')
      return locked.addLinked(joinPath(ownerOf(entry), rest), name, {
        declared: declaredIn(manifestOf(name, entry), false, project.manager.habits),
      });
    // What comes from JSR is locked a second time, under the name that its manifest has.
    if (protocol === 'jsr') return instanceOf({ ...entry, resolution: `${jsrName(name)}@npm:${entry.version}` });
    // A patched package is the registry's package, so the patch and what it is applied to are one.
    const isFromRegistry = protocol === 'npm' || (protocol === 'patch' && /^@?[^@]+@(patch|npm)%/.test(rest));
    const path = yarnLockPath(name, entry.version, isFromRegistry ? null : reference);
    return withEntry(locked.add(path, manifestOf(name, entry)), () => factsOf(entry, ownerOf(entry)));
  });
  const recorded = new Map<Instance | undefined, Map<string, string>>();
  for (const entry of entries) {
    const instance = instanceOf(entry);
    if (instance && instance.kind !== 'installed') recorded.set(instance, specsOf(entry));
  }

  function entryFor(from: Instance, name: string, written: string): Entry | undefined {
    const spec = written.startsWith('catalog:') ? (fromCatalog(project, name, written) ?? '') : written;
    const found = byDescriptor.get(`${name}@${plainSpec(spec) || '*'}`);
    return found?.find((entry) => ownerOf(entry) === from.path) ?? found?.[0];
  }

  /** The entries that no package asks for as it is written. A plugin has put them in place of what was asked for. */
  const unclaimed = memoize((name: string): Entry[] => {
    const claimed = new Set(entries.flatMap((entry) => byDescriptor.get(`${name}@${specsOf(entry).get(name)}`) ?? []));
    const named = entries.filter((entry) => resolutionOf(entry).name === name);
    return named.length === 1 ? named : named.filter((entry) => !claimed.has(entry));
  });

  function dependency(from: Instance, name: string, spec: string): Instance | undefined {
    // A dependency keeps its own range in the lockfile; only the range that replaces it has an entry.
    const forced = rules.filter(
      ({ target, parents: [parent] }) =>
        target.name === name &&
        (target.range === null || target.range === spec) &&
        (!parent || (parent.name === from.manifest.name && accepts(parent.range ?? '*', versionOf(from.manifest)))),
    );
    const then = from.kind === 'installed' ? spec : recorded.get(from)?.get(name);
    const specs = [...forced.map((rule) => rule.spec), spec, ...(then === undefined ? [] : [then])];
    const entry = specs.map((written) => entryFor(from, name, written)).find(Boolean);
    if (entry) return instanceOf(entry);
    if (spec.startsWith('workspace:')) return locked.workspaceNamed(name);
    return project.hasHooks && then !== undefined && unclaimed(name).length > 0
      ? instanceOf(unclaimed(name)[0])
      : undefined;
  }

  const drift = [...recorded].flatMap(([instance, specs]) => {
    const { path, manifest } = instance as Instance;
    const all = ['dependencies', 'devDependencies', 'optionalDependencies'].flatMap((section) =>
      declaredIn({ dependencies: manifest[section] }, false, {}),
    );
    return specDrift(
      path,
      all.map((item) => ({ ...item, spec: plainSpec(item.spec ?? '') || '*' })),
      specs,
      () => false,
    );
  });
  // Who gives a peer is known only once the extensions are.
  let resolve: Tree['resolve'] = () => null;
  const tree = locked.toTree((from, name, declared) => resolve(from, name, declared), [], { drift });
  tree.start = (declaredBy) => {
    resolve = peerResolver(tree, dependency, memoize(declaredBy));
  };
  return tree;
}
