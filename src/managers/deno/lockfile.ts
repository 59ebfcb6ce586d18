// deno.lock, versions 4 and 5.

import { intervalsOf } from '../../base/intervals.js';
import { addTo, groupBy, objectOf, stringsOf } from '../../base/util.js';
import { acceptsPrerelease, isRange, splitSpec } from '../../base/versions.js';
import { parseJsonObject } from '../../io/json.js';
import { joinPath } from '../../io/paths.js';
import type { Fields } from '../../io/settings-files.js';
import { versionOf } from '../../model/manifest/identity.js';
import type { EdgeType, Manifest } from '../../model/types.js';
import { lockedInstances, pick, SOME_SCRIPT, unknownVersion } from '../common/locked-tree.js';
import { fromRegistry, textIn } from '../common/origin.js';
import { fromCatalog } from '../common/spec.js';
import type { Declared, Instance, Locked, Tree } from '../tree.js';
import type { Lockfile } from '../types.js';
import { parseSpecifier } from './config.js';

/** `name@1.0.0`, with `_peer@2.0.0` after it for each peer. */
function splitKey(key: string): { name: string; version: string } {
  const { name, range } = splitSpec(key);
  return { name, version: (range ?? '').split('_')[0] };
}

/** Deno records `^1.0.0` as `1`, so ranges are compared by what they take. */
function sameRange(a: string, b: string): boolean {
  const meaning = (range: string): string => (isRange(range) ? JSON.stringify(intervalsOf(range)) : range);
  return a === b || meaning(a) === meaning(b);
}

export function readDenoLockfile({ project, text, label }: Lockfile): Tree {
  const lock = parseJsonObject(text, label);
  if (!['4', '5'].includes(String(lock.version))) throw unknownVersion(label, lock.version, 'versions 4 and 5');
  const locked = lockedInstances(project);
  const byKey = new Map<string, Instance>();
  const targets = new Map<Instance, Map<string, () => Instance | undefined>>();
  const specifiers = groupBy(
    Object.entries(objectOf(lock.specifiers)).flatMap(([written, version]) => {
      const wanted = parseSpecifier(written);
      return wanted
        ? [{ ...wanted, key: `${wanted.kind}:${wanted.name}@${version}`, version: String(version).split('_')[0] }]
        : [];
    }),
    ({ kind, name }) => `${kind}:${name}`,
  );
  const keysByName = new Map<string, string[]>();

  /** A name stands alone where the lockfile has only one package, or one specifier, of that name. */
  function bySpecifier(kind: string, name: string, range: string): Instance | undefined {
    const all = specifiers.get(`${kind}:${name}`) ?? [];
    const best =
      all.find((item) => sameRange(item.range, range)) ??
      all.find(({ version }) => acceptsPrerelease(range, version)) ??
      all.at(0);
    return byKey.get(best?.key ?? links.find(([key]) => key.startsWith(`${kind}:${name}@`))?.[0] ?? '');
  }

  function npmDependency(written: string): [name: string, target: () => Instance | undefined] {
    const [alias, real = alias] = written.split('@npm:');
    const key = (): string => (splitSpec(real).range === null ? (keysByName.get(real)?.[0] ?? '') : `npm:${real}`);
    return [splitSpec(alias).name, () => byKey.get(key())];
  }

  function add(
    key: string,
    path: string,
    manifest: Manifest,
    declared: [Declared, () => Instance | undefined][],
    facts: Partial<Instance>,
  ): void {
    const instance = locked.add(path, manifest, { ...facts, declared: declared.map(([item]) => item) });
    byKey.set(key, instance);
    targets.set(instance, new Map(declared.map(([{ name }, target]) => [name, target])));
  }

  function lockedFacts(id: string, { tarball, integrity }: Fields): Locked {
    // The lockfile names a linked package, but not its folder.
    if (integrity === undefined && Object.hasOwn(objectOf(objectOf(lock.workspace).links), id))
      return { downloads: [{ type: 'folder', url: null, integrity: null }] };
    if (id.startsWith('npm:')) return { downloads: [fromRegistry(tarball, integrity)] };
    // From JSR, Deno takes single files. The hash is that of their list.
    return { downloads: [{ ...fromRegistry(null, null), checksum: textIn(integrity), foreign: false }] };
  }

  const copies = new Map<string, number>();
  for (const [key, value] of Object.entries(objectOf(lock.npm))) {
    const entry = objectOf(value);
    const { name, version } = splitKey(key);
    const folder = `${name.replace('/', '+')}@${version}`;
    const copy = copies.get(folder) ?? 0;
    copies.set(folder, copy + 1);
    addTo(keysByName, name, `npm:${key}`);
    const listed = (field: string, type: EdgeType): [Declared, () => Instance | undefined][] =>
      stringsOf(entry[field])
        .map(npmDependency)
        .map(([dependency, target]) => [{ type, name: dependency, spec: null, optional: type !== 'prod' }, target]);
    const all = [
      ...listed('dependencies', 'prod'),
      ...listed('optionalDependencies', 'optional'),
      ...listed('optionalPeers', 'peer'),
    ];
    add(
      `npm:${key}`,
      `node_modules/.deno/${folder}${copy > 0 ? `_${copy}` : ''}/node_modules/${name}`,
      { name, version, ...pick(entry, ['os', 'cpu']) },
      [...new Map(all.map((item) => [item[0].name, item])).values()],
      {
        installScripts: entry.scripts ? SOME_SCRIPT : [],
        locked: [() => lockedFacts(`npm:${name}@${version}`, entry)],
      },
    );
  }
  // A linked folder stands in for a JSR package. It has no specifier, since any range gets it.
  const links = Object.entries(objectOf(objectOf(lock.workspace).links)).filter(([key]) => key.startsWith('jsr:'));
  for (const [key, entry] of [
    ...Object.entries(objectOf(lock.jsr)),
    ...links.map(([id, link]) => [id.slice('jsr:'.length), link] as const),
  ]) {
    const declared = stringsOf(objectOf(entry).dependencies).flatMap(
      (written): [Declared, () => Instance | undefined][] => {
        const wanted = parseSpecifier(written);
        if (!wanted) return [];
        const target = (): Instance | undefined =>
          bySpecifier(wanted.kind, wanted.name, wanted.range) ?? locked.workspaceNamed(wanted.name);
        return [[{ type: 'prod', name: wanted.name, spec: null, optional: false, unlinked: true }, target]];
      },
    );
    // A JSR package can import two versions of another, and an edge has one target. The other is no leftover.
    add(
      `jsr:${key}`,
      `deno.lock/jsr/${key}`,
      splitKey(key),
      [...new Map(declared.map((item) => [item[0].name, item])).values()],
      { installScripts: [], intended: true, locked: [() => lockedFacts(`jsr:${key}`, objectOf(entry))] },
    );
  }

  function resolve(from: Instance, name: string, declared?: Declared): Instance | null {
    if (from.kind === 'installed') return targets.get(from)?.get(name)?.() ?? null;
    const written = declared?.spec ?? '*';
    const spec = written.startsWith('catalog:') ? (fromCatalog(project, name, written) ?? written) : written;
    if (/^(file|link):/.test(spec)) return locked.addLinked(joinPath(from.path, spec.replace(/^\w+:/, '')), name);
    const wanted = parseSpecifier(spec) ?? { kind: 'npm', name, range: spec || '*' };
    const workspace = locked.workspaceNamed(wanted.name);
    const isLocal =
      workspace && (spec.startsWith('workspace:') || acceptsPrerelease(wanted.range, versionOf(workspace.manifest)));
    return (isLocal ? workspace : bySpecifier(wanted.kind, wanted.name, wanted.range)) ?? null;
  }

  // Source files can import `npm:` and `jsr:` packages that no manifest names. Deno locks those too.
  const fromManifests = JSON.stringify(lock.workspace ?? {});
  for (const { kind, name, range, key } of [...specifiers.values()].flat()) {
    const instance = byKey.get(key);
    if (instance && !fromManifests.includes(`"${kind}:${name}@${range}"`)) instance.intended = true;
  }
  return locked.toTree(resolve, String(lock.version) === '5' ? ['installScripts'] : [], { lacksPeers: true });
}
