// package-lock.json and npm-shrinkwrap.json, versions 1 to 4.

import { posix } from 'node:path';
import { isObject, objectOf } from '../../base/util.js';
import { parseVersion, splitSpec } from '../../base/versions.js';
import { parseJsonObject } from '../../io/json.js';
import type { Topic } from '../../model/topics.js';
import type { Download } from '../../model/types.js';
import { declaredIn } from '../common/declared.js';
import { lockedInstances, pick, SOME_SCRIPT, searchUp, unknownVersion, withEntry } from '../common/locked-tree.js';
import { fromAddress, fromFolder, fromRegistry } from '../common/origin.js';
import type { Instance, Tree } from '../tree.js';
import type { Lockfile, Project } from '../types.js';

type Entry = Record<string, unknown>;

const MANIFEST_FIELDS = [
  ...['name', 'version', 'license', 'engines', 'os', 'cpu', 'bin', 'deprecated', 'bundleDependencies'],
  ...['dependencies', 'optionalDependencies', 'peerDependencies', 'peerDependenciesMeta'],
];
const SECTIONS = ['dependencies', 'devDependencies', 'optionalDependencies', 'peerDependencies'];
/** Older npm wrote a license for a few packages only, which says nothing of the rest. */
const LICENSED_SHARE = 0.5;

/** Version 1's nested list, in the flat form of the later versions. */
function flatten(dependencies: unknown, parent: string, entries: Map<string, Entry>): void {
  for (const [key, value] of Object.entries(objectOf(dependencies))) {
    const { version, resolved, integrity, requires, bundled, optional, peer, dependencies: nested } = objectOf(value);
    const written = String(version ?? '');
    const alias = written.startsWith('npm:') ? splitSpec(written.slice(4)) : { name: key, range: written };
    let path = `${parent}node_modules/${key}`;
    if (written.startsWith('file:') && !/\.(tgz|tar|tar\.gz)$/.test(written)) {
      entries.set(path, { link: true, resolved: posix.normalize(written.slice(5)) });
      path = posix.normalize(written.slice(5));
    }
    // For git and tarballs, `version` holds the address instead.
    const known = /[:/]/.test(alias.range ?? '') || !parseVersion(alias.range ?? '') ? undefined : alias.range;
    if (!entries.has(path) || requires) {
      entries.set(path, {
        name: alias.name,
        version: known,
        resolved,
        integrity,
        address: known === undefined && /[:/]/.test(written) ? written : undefined,
        dependencies: requires,
        inBundle: bundled,
        optional,
        peer,
      });
    }
    flatten(nested, `${path}/`, entries);
  }
}

/** Version 1 marks packages optional, not edges. An edge is optional where a required package has one that is. */
function splitOptional(entries: Map<string, Entry>): void {
  for (const [path, entry] of entries) {
    const optional = Object.entries(objectOf(entry.dependencies)).filter(([name]) => {
      const target = searchUp(path, name, (at) => entries.get(at));
      return target === null || (target.optional === true && entry.optional !== true);
    });
    if (optional.length > 0) entry.optionalDependencies = Object.fromEntries(optional);
  }
}

/** An entry looks the same for a registry's package and for one that was asked for by its URL. Only the specs tell. */
function urlsAskedFor({ overrides, manifest, workspaces }: Project, entries: Iterable<Entry>): Set<unknown> {
  const specs = [manifest ?? {}, ...workspaces.map((workspace) => workspace.manifest), ...entries].flatMap((entry) =>
    SECTIONS.flatMap((section) => Object.values(objectOf(entry[section]))),
  );
  return new Set([...specs, ...overrides.map(({ spec }) => spec)].filter((spec) => /^https?:/.test(String(spec))));
}

function downloadOf(path: string, { resolved, integrity, address }: Entry, asked: Set<unknown>): Download {
  if (!path.includes('node_modules/')) return fromFolder(path);
  return address !== undefined || asked.has(resolved)
    ? fromAddress(String(resolved || address), integrity)
    : fromRegistry(resolved, integrity);
}

export function readNpmLockfile({ project, text, label }: Lockfile): Tree {
  const lock = parseJsonObject(text, label);
  if (![1, 2, 3, 4].includes(Number(lock.lockfileVersion)))
    throw unknownVersion(label, lock.lockfileVersion, 'versions 1 to 4');
  const modern = isObject(lock.packages);
  const entries = new Map(Object.entries(objectOf(lock.packages)).map(([path, entry]) => [path, objectOf(entry)]));
  if (!modern) {
    flatten(lock.dependencies, '', entries);
    splitOptional(entries);
  }

  const locked = lockedInstances(project);
  const packed: Instance[] = [];
  let asked: Set<unknown> | undefined;
  for (const [path, entry] of entries) {
    if (path === '' || entry.link || locked.at(path)) continue;
    const within = path.lastIndexOf('node_modules/');
    const name = within === -1 ? posix.basename(path) : path.slice(within + 'node_modules/'.length);
    const instance = locked.add(
      path,
      { name, ...pick(entry, MANIFEST_FIELDS) },
      {
        // npm marks what the project itself would bundle too, which came in nobody's tarball.
        bundled: entry.inBundle === true && within > 0 && path.slice(0, within).includes('node_modules/'),
        installScripts: entry.hasInstallScript ? SOME_SCRIPT : [],
        // Version 1 has no peer edges to lead to it. npm also records what it found, unused, in a package's tarball.
        intended: (!modern && entry.peer === true) || entry.inBundle === true || entry.extraneous === true,
        // npm installs the development dependencies of a linked folder too.
        declared: within === -1 ? declaredIn(entry, true, project.manager.habits) : undefined,
      },
    );
    withEntry(instance, () => {
      asked ??= urlsAskedFor(project, entries.values());
      return { downloads: [downloadOf(path, entry, asked)], patched: Boolean(entry.patched) };
    });
    packed.push(instance);
  }

  const at = (path: string): Instance | undefined => {
    const entry = entries.get(path);
    return entry && locked.at(entry.link ? String(entry.resolved || '.') : path);
  };
  const records: Topic[] = modern ? ['engines', 'installScripts'] : [];
  const licensed = packed.filter(({ manifest }) => manifest.license !== undefined).length;
  if (modern && licensed >= packed.length * LICENSED_SHARE) {
    records.push('licenses');
    // npm leaves the field out for a package that has none, and also for one that it did not look into.
    for (const instance of packed) if (instance.manifest.license === undefined) instance.unrecorded = ['licenses'];
  }
  return locked.toTree((from, name) => searchUp(from.path, name, at), records, { lacksPeers: !modern });
}
