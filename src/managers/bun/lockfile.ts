// bun.lock: JSON with trailing commas, whose keys spell out a hoisted tree.

import { DepqueryError } from '../../base/errors.js';
import { isObject, objectOf, stringsOf } from '../../base/util.js';
import { splitSpec } from '../../base/versions.js';
import { parseJsonObject } from '../../io/json.js';
import type { Download } from '../../model/types.js';
import { lockedInstances, pick, searchUp, unknownVersion, withEntry } from '../common/locked-tree.js';
import { fromAddress, fromRegistry } from '../common/origin.js';
import type { Instance, Locked, Tree } from '../tree.js';
import type { Lockfile } from '../types.js';

const MANIFEST_FIELDS = ['dependencies', 'optionalDependencies', 'peerDependencies', 'os', 'cpu', 'bin'];

/** After its id, a registry's entry has a URL, which is empty for the default registry. Any entry may end in a hash. */
function downloadOf(reference: string, rest: unknown[]): Download {
  const integrity = rest.slice(1).findLast((item) => typeof item === 'string' && /^sha\d+-/.test(item));
  return typeof rest[0] === 'string' ? fromRegistry(rest[0], integrity) : fromAddress(reference, integrity);
}

export function readBunLockfile({ project, text, label }: Lockfile): Tree {
  if (label.endsWith('bun.lockb')) {
    throw new DepqueryError(`${label}: is binary. Convert it with "bun install --save-text-lockfile --lockfile-only".`);
  }
  const lock = parseJsonObject(text, label, { lenient: true });
  if (![0, 1, 2, 3].includes(lock.lockfileVersion as number))
    throw unknownVersion(label, lock.lockfileVersion, 'versions 0 to 3');
  const entries = Object.entries(objectOf(lock.packages)).map(([key, value]) => {
    const [id, ...rest] = Array.isArray(value) ? value : [];
    return { key, ...splitSpec(String(id ?? key)), facts: rest.find(isObject) ?? {}, rest };
  });
  const workspacePaths = new Map(
    entries.flatMap(({ key, range }) =>
      range?.startsWith('workspace:') ? [[key, range.slice('workspace:'.length) || '.']] : [],
    ),
  );

  const locked = lockedInstances(project);
  const byPath = new Map<string, Instance | undefined>();
  for (const { key, name, range, facts, rest } of entries) {
    // `app/debug/ms` is ms, inside debug, inside the workspace or package app.
    const names: string[] = key.match(/(?:@[^/]+\/)?[^/]+/g) ?? [key];
    const owner = names.length > 1 ? workspacePaths.get(names[0]) : undefined;
    const path = `${owner ? `${owner}/` : ''}node_modules/${names.slice(owner ? 1 : 0).join('/node_modules/')}`;
    if (workspacePaths.has(key) || range === 'root:') {
      byPath.set(path, locked.at(workspacePaths.get(key) ?? '.'));
      continue;
    }
    const optionalPeers = stringsOf(facts.optionalPeers).map((peer) => [peer, { optional: true }]);
    const manifest = { name, version: /[:/]/.test(range ?? ':') ? undefined : range, ...pick(facts, MANIFEST_FIELDS) };
    if (optionalPeers.length > 0) Object.assign(manifest, { peerDependenciesMeta: Object.fromEntries(optionalPeers) });
    const inBundle =
      facts.bundled === true || byPath.get(path.slice(0, Math.max(0, path.lastIndexOf('/node_modules/'))))?.bundled;
    const read = (): Locked => ({
      downloads: [downloadOf(range ?? '', rest)],
      patched: Object.hasOwn(objectOf(lock.patchedDependencies), `${name}@${range}`),
    });
    byPath.set(path, withEntry(locked.add(path, manifest, { bundled: inBundle === true }), read));
  }
  return locked.toTree((from, name) => searchUp(from.path, name, (path) => byPath.get(path)), []);
}
