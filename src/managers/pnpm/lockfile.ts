// pnpm-lock.yaml, versions 6 and 9.

import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { isObject, objectOf, own } from '../../base/util.js';
import { splitSpec } from '../../base/versions.js';
import { parseYaml } from '../../io/yaml.js';
import { declaredIn } from '../common/declared.js';
import { lockedInstances, pick, SOME_SCRIPT, unknownVersion } from '../common/locked-tree.js';
import type { Declared, Instance, Tree } from '../tree.js';
import type { Lockfile } from '../types.js';

type Entry = Record<string, unknown>;

const MANIFEST_FIELDS = [
  'engines',
  'os',
  'cpu',
  'deprecated',
  'bundledDependencies',
  'peerDependencies',
  'peerDependenciesMeta',
];
const LONGEST_FOLDER = 120;

/** The folder that pnpm 10 gives a package in its store, so that paths agree with an install. */
function storeFolder(key: string): string {
  const safe = key.replace(/^\//, '').replace(/[\\/:*?"<>|#]/g, '+');
  const folder = safe.replace(/\)$/, '').replace(/\)\(|[()]/g, '_');
  const keepsItsName =
    folder.length <= LONGEST_FOLDER && (folder === folder.toLowerCase() || folder.startsWith('file+'));
  if (keepsItsName) return folder;
  return `${folder.slice(0, LONGEST_FOLDER - 33)}_${createHash('sha256').update(folder).digest('hex').slice(0, 32)}`;
}

/** Each dependency's name, with the reference to what it got. */
function referencesOf(entry: Entry): Map<string, string> {
  const sections = [entry.devDependencies, entry.dependencies, entry.optionalDependencies];
  const all = sections.flatMap((section) => Object.entries(objectOf(section)));
  return new Map(all.map(([name, value]) => [name, String(isObject(value) ? value.version : value)]));
}

export function readPnpmLockfile({ project, text, label }: Lockfile): Tree {
  // Newer pnpm puts a document about its own tools before the project's.
  const lock = parseYaml(text, label).filter(isObject).at(-1) ?? {};
  const major = /^(6|9)(\.|$)/.exec(String(lock.lockfileVersion))?.[1];
  if (!major) throw unknownVersion(label, lock.lockfileVersion, 'versions 6 and 9');

  const locked = lockedInstances(project);
  const byKey = new Map<string, Instance>();
  const references = new Map<Instance, Map<string, string>>();
  for (const [path, importer] of Object.entries(isObject(lock.importers) ? lock.importers : { '.': lock })) {
    const instance = locked.at(path);
    if (instance) references.set(instance, referencesOf(objectOf(importer)));
  }

  const packages = objectOf(lock.packages);
  for (const [key, value] of Object.entries(major === '9' ? objectOf(lock.snapshots) : packages)) {
    const id = key.split('(')[0];
    const entry = { ...objectOf(own(packages, id)), ...objectOf(value) };
    const written = splitSpec(id.replace(/^\//, ''));
    const name = String(entry.name ?? written.name);
    const version = entry.version ?? (/[:/]/.test(written.range ?? ':') ? undefined : written.range);
    const manifest = { name, version, ...pick(entry, MANIFEST_FIELDS) };

    // Only peers have their ranges recorded.
    const peers = declaredIn(manifest, false, project.manager.habits);
    const given = referencesOf(entry);
    const others = [...given.keys()]
      .filter((dependency) => !peers.some((peer) => peer.name === dependency))
      .map((dependency): Declared => {
        const optional = Object.hasOwn(objectOf(entry.optionalDependencies), dependency);
        return { type: optional ? 'optional' : 'prod', name: dependency, spec: null, optional };
      });
    const instance = locked.add(`node_modules/.pnpm/${storeFolder(key)}/node_modules/${name}`, manifest, {
      declared: [...others, ...peers],
      installScripts: entry.requiresBuild ? SOME_SCRIPT : [],
    });
    byKey.set(key, instance);
    references.set(instance, given);
  }

  function resolve(from: Instance, name: string): Instance | null {
    const reference = references.get(from)?.get(name);
    if (reference === undefined) return null;
    if (reference.startsWith('link:')) {
      const path = posix.join(from.kind === 'installed' ? '.' : from.path, reference.slice(5)).replace(/\/$/, '');
      // A workspace that is published from a subfolder is linked there.
      return locked.at(path) ?? (locked.workspaceNamed(name) || locked.addLinked(path, name));
    }
    return byKey.get(`${name}@${reference}`) ?? byKey.get(`/${name}@${reference}`) ?? byKey.get(reference) ?? null;
  }
  return locked.toTree(resolve, major === '6' ? ['engines', 'installScripts'] : ['engines']);
}
