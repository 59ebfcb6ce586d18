// The tree that pnpm's lockfiles describe.

import { sha256Hex } from '../../base/sha256.js';
import { accepts, splitSpec } from '../../base/versions.js';
import { joinPath } from '../../io/paths.js';
import type { Drift } from '../../model/types.js';
import { declaredIn } from '../common/declared.js';
import type { LockedInstances } from '../common/locked-tree.js';
import { lockedInstances, pick, SOME_SCRIPT } from '../common/locked-tree.js';
import type { Declared, Instance, Tree } from '../tree.js';
import type { Lockfile, Project } from '../types.js';
import type { Entries, LockedDocument, Snapshot } from './document.js';
import { readDocument } from './document.js';
import { compareImporter, compareOverrides } from './importer.js';
import { downloadsOf } from './origin.js';

/** One lockfile. The paths in it are relative to `base`, which is where its node_modules is. */
export interface LockfileAt {
  file: string;
  base: string;
  text: string;
}

const MANIFEST_FIELDS = [
  'engines',
  'os',
  'cpu',
  'deprecated',
  'bundledDependencies',
  'peerDependencies',
  'peerDependenciesMeta',
  'hasBin',
];
const LONGEST_FOLDER = 120;

/** The folder that pnpm 10 gives a package in its store, so that paths agree with an install. */
function storeFolder(key: string): string {
  const bare = key.slice(key[0] === '/' ? 1 : 0, key.endsWith(')') ? -1 : undefined);
  const folder = bare.replace(/[\\/:*?"<>|#]/g, '+').replace(/\)\(|[()]/g, '_');
  const keepsItsName =
    folder.length <= LONGEST_FOLDER && (folder === folder.toLowerCase() || folder.startsWith('file+'));
  if (keepsItsName) return folder;
  return `${folder.slice(0, LONGEST_FOLDER - 33)}_${sha256Hex(folder).slice(0, 32)}`;
}

function hasPatch({ patches }: LockedDocument, name: string, version: string): boolean {
  return patches
    .map(splitSpec)
    .some((patch) => patch.name === name && (patch.range === null || accepts(patch.range, version)));
}

function addSnapshot(
  locked: LockedInstances,
  project: Project,
  base: string,
  lock: LockedDocument,
  { key, id, facts, given, optional }: Snapshot,
): Instance {
  const written = splitSpec(id);
  const name = String(facts.name ?? written.name);
  // A version may follow a prefix, which names a registry or marks a runtime.
  const version = facts.version ?? /^(?:(?!file|link)[\w-]+:)?(\d[^:/]*)$/.exec(written.range ?? '')?.[1];
  const manifest = pick(facts, MANIFEST_FIELDS, { name, version });
  // Only peers have their ranges recorded.
  const peers = declaredIn(manifest, false, project.manager.habits);
  const declared = [...given.keys()]
    .filter((dependency) => !peers.some((peer) => peer.name === dependency))
    .map((dependency): Declared => {
      const isOptional = optional.has(dependency);
      return { type: isOptional ? 'optional' : 'prod', name: dependency, spec: null, optional: isOptional };
    });
  const path = `node_modules/.pnpm/${storeFolder(key)}/node_modules/${name}`;
  return locked.add(base === '.' ? path : `${base}/${path}`, manifest, {
    declared: declared.concat(peers),
    installScripts: facts.requiresBuild ? SOME_SCRIPT : [],
    intended: facts.inferred === true,
    locked: [
      () => ({
        downloads: downloadsOf(facts, written.range ?? key, base),
        // Version 13 does not mark a patched package. It only lists the patches.
        patched:
          lock.version === 13
            ? hasPatch(lock, name, String(version))
            : key.startsWith('(patch_hash=', key.indexOf('(')),
      }),
    ],
  });
}

/** What one package's dependencies get. */
interface Dependent {
  given: Entries;
  /** Where its links count from. */
  folder: string;
  /** The snapshots of its own lockfile. */
  byKey: Map<string, Instance>;
}

function instanceGiven(
  locked: LockedInstances,
  { given, folder, byKey }: Dependent,
  name: string,
): Instance | undefined {
  if (!given.has(name)) return undefined;
  const reference = String(given.get(name));
  if (!reference.startsWith('link:'))
    return byKey.get(`${name}@${reference}`) ?? byKey.get(`/${name}@${reference}`) ?? byKey.get(reference);
  const path = joinPath(folder, reference.slice('link:'.length));
  // A workspace that is published from a subfolder is linked there.
  const named = locked.workspaceNamed(name);
  return locked.at(path) ?? (named && path.startsWith(`${named.path}/`) ? named : locked.addLinked(path, name));
}

export async function readPnpmLockfiles(project: Project, lockfiles: LockfileAt[]): Promise<Tree> {
  const locked = lockedInstances(project);
  const dependents = new Map<Instance, Dependent>();
  const drift: Drift[] = [];
  let recordsScripts = true;
  for (const { file, base, text } of lockfiles) {
    const lock = await readDocument(text, project.files.label(file));
    const byKey = new Map<string, Instance>();
    for (const snapshot of lock.snapshots) {
      const instance = addSnapshot(locked, project, base, lock, snapshot);
      byKey.set(snapshot.key, instance);
      dependents.set(instance, { given: snapshot.given, folder: base, byKey });
    }
    for (const [path, references] of lock.importers) {
      const instance = locked.at(joinPath(base, path));
      if (!instance || instance.kind === 'installed') continue;
      const given = new Map([...references].map(([name, { version }]) => [name, version]));
      dependents.set(instance, { given, folder: instance.path, byKey });
      drift.push(...compareImporter(project, instance, references, lock, file));
    }
    if (file === lockfiles[0].file) drift.push(...compareOverrides(project, lock));
    recordsScripts &&= lock.version === 6;
  }

  function resolve(from: Instance, name: string, declared?: Declared): Instance | null {
    const dependent = dependents.get(from);
    const found = dependent && instanceGiven(locked, dependent, name);
    // `excludeLinksFromLockfile` leaves these out.
    const isLink = from.kind !== 'installed' && declared?.spec?.startsWith('link:');
    return (
      found ??
      (isLink ? locked.addLinked(joinPath(from.path, declared?.spec?.slice('link:'.length) ?? ''), name) : null)
    );
  }
  return locked.toTree(resolve, recordsScripts ? ['engines', 'installScripts'] : ['engines'], {
    drift,
    isExtended: true,
  });
}

export function readPnpmLockfile({ project, text }: Lockfile): Promise<Tree> {
  const { files, workspaces } = project;
  const shared = { file: 'pnpm-lock.yaml', base: '.', text };
  // With `sharedWorkspaceLockfile: false`, the root's lockfile has only the root, and each workspace has its own.
  const separate = workspaces
    .map(({ path }) => ({ file: `${path}/pnpm-lock.yaml`, base: path }))
    .filter(({ file, base }) => files.has(file) && !text.includes(`\n  ${base}:`) && !text.includes(`"${base}": {`));
  return readPnpmLockfiles(project, [
    shared,
    ...separate.map((item) => ({ ...item, text: files.read(item.file, 'lockfile') ?? '' })),
  ]);
}
