// What the lockfile readers share.

import { DepqueryError } from '../../base/errors.js';
import { readManifest } from '../../io/settings-files.js';
import type { Topic } from '../../model/topics.js';
import type { Manifest } from '../../model/types.js';
import type { Instance, Locked, Tree } from '../tree.js';
import type { Project } from '../types.js';
import { fromFolder } from './origin.js';
import { ownInstances } from './own.js';

/** A lockfile's packages by path, starting with the project's own. */
export interface LockedInstances {
  at(path: string): Instance | undefined;
  workspaceNamed(name: string): Instance | undefined;
  /** Gives the one that is there already, if the path is taken. */
  add(path: string, manifest: Manifest, facts?: Partial<Instance>): Instance;
  /** A folder that is linked but is no workspace. Unless `facts` say otherwise, nothing was installed for it. */
  addLinked(path: string, name: string, facts?: Partial<Instance>): Instance;
  toTree(resolve: Tree['resolve'], records: Topic[], more?: Partial<Tree>): Tree;
}

/** What a lockfile says of an install script, where it records only that there is one. */
export const SOME_SCRIPT = ['unknown'];

export function unknownVersion(label: string, version: unknown, supported: string): DepqueryError {
  const found = version === undefined ? 'has no lockfile version' : `is lockfile version ${String(version)}`;
  return new DepqueryError(
    `${label}: ${found}, and depquery reads ${supported}. Install the project and run without --lockfile, or upgrade depquery or the lockfile.`,
  );
}

/** Copies those of the fields that the entry has into `picked`. */
export function pick(entry: Record<string, unknown>, fields: string[], picked: Manifest = {}): Manifest {
  for (const field of fields) if (entry[field] !== undefined) picked[field] = entry[field];
  return picked;
}

/** Notes one more entry of the lockfile for this package. */
export function withEntry(instance: Instance, read: () => Locked): Instance {
  instance.locked ??= [];
  instance.locked.push(read);
  return instance;
}

export function lockedInstances(project: Project): LockedInstances {
  const instances = ownInstances(project);
  const byPath = new Map(instances.map((instance) => [instance.path, instance]));
  const byName = new Map(instances.slice(1).map((instance) => [instance.manifest.name, instance]));

  function add(path: string, manifest: Manifest, facts: Partial<Instance> = {}): Instance {
    let instance = byPath.get(path);
    if (!instance) {
      instance = { path, kind: 'installed', manifest, bundled: false, ...facts };
      byPath.set(path, instance);
      instances.push(instance);
    }
    return instance;
  }

  function linkedManifest(path: string): Manifest | null {
    try {
      return readManifest(project.files, path);
    } catch {
      return null;
    }
  }

  return {
    at: (path) => byPath.get(path),
    workspaceNamed: (name) => byName.get(name),
    add,
    addLinked: (path, name, facts = { declared: [] }) =>
      byPath.get(path) ??
      withEntry(add(path, linkedManifest(path) ?? { name }, facts), () => ({ downloads: [fromFolder(path)] })),
    toTree: (resolve, records, more) => ({
      source: 'lockfile',
      layout: null,
      instances,
      resolve,
      records: [...records, 'manifests'],

      warnings: [],
      ...more,
    }),
  };
}

/** Node's search for `name`, over the paths of a lockfile. */
export function searchUp<Found>(from: string, name: string, at: (path: string) => Found | undefined): Found | null {
  for (let folder = from; folder !== '.'; folder = folder.slice(0, Math.max(0, folder.lastIndexOf('/'))) || '.') {
    const found = at(`${folder}/node_modules/${name}`);
    if (found) return found;
  }
  return at(`node_modules/${name}`) ?? null;
}
