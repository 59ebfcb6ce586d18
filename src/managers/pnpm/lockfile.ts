// The tree that pnpm's lockfiles describe.

import { createHash } from 'node:crypto';
import { accepts, splitSpec } from '../../base/versions.js';
import { joinPath } from '../../io/paths.js';
import type { Fields } from '../../io/settings-files.js';
import type { Drift } from '../../model/types.js';
import { declaredIn } from '../common/declared.js';
import type { LockedInstances } from '../common/locked-tree.js';
import { lockedInstances, pick, SOME_SCRIPT } from '../common/locked-tree.js';
import type { Declared, Instance, Tree } from '../tree.js';
import type { Lockfile, Project } from '../types.js';
import type { LockedDocument, Reference } from './document.js';
import { readDocument, referencesOf } from './document.js';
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
  const safe = key.replace(/^\//, '').replace(/[\\/:*?"<>|#]/g, '+');
  const folder = safe.replace(/\)$/, '').replace(/\)\(|[()]/g, '_');
  const keepsItsName =
    folder.length <= LONGEST_FOLDER && (folder === folder.toLowerCase() || folder.startsWith('file+'));
  if (keepsItsName) return folder;
  return `${folder.slice(0, LONGEST_FOLDER - 33)}_${createHash('sha256').update(folder).digest('hex').slice(0, 32)}`;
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
  [key, entry]: [string, Fields],
  references: Map<string, Reference>,
): Instance {
  const written = splitSpec(key.split('(')[0].replace(/^\//, ''));
  const name = String(entry.name ?? written.name);
  // A version may follow a prefix, which names a registry or marks a runtime.
  const version = entry.version ?? /^(?:(?!file|link)[\w-]+:)?(\d[^:/]*)$/.exec(written.range ?? '')?.[1];
  const manifest = { name, version, ...pick(entry, MANIFEST_FIELDS) };
  // Only peers have their ranges recorded.
  const peers = declaredIn(manifest, false, project.manager.habits);
  const others = [...references]
    .filter(([dependency]) => !peers.some((peer) => peer.name === dependency))
    .map(([dependency, { type }]): Declared => ({ type, name: dependency, spec: null, optional: type === 'optional' }));
  return locked.add(joinPath(base, `node_modules/.pnpm/${storeFolder(key)}/node_modules/${name}`), manifest, {
    declared: [...others, ...peers],
    installScripts: entry.requiresBuild ? SOME_SCRIPT : [],
    intended: entry.inferred === true,
    locked: [
      () => ({
        downloads: downloadsOf(entry, written.range ?? key, base),
        // Version 13 does not mark a patched package. It only lists the patches.
        patched:
          lock.version === 13
            ? hasPatch(lock, name, String(version))
            : key.startsWith('(patch_hash=', key.indexOf('(')),
      }),
    ],
  });
}

export async function readPnpmLockfiles(project: Project, lockfiles: LockfileAt[]): Promise<Tree> {
  const locked = lockedInstances(project);
  const resolvers = new Map<Instance, (name: string) => Instance | undefined>();
  const drift: Drift[] = [];
  let recordsScripts = true;
  for (const { file, base, text } of lockfiles) {
    const lock = await readDocument(text, project.files.label(file));
    const byKey = new Map<string, Instance>();
    const resolver =
      (references: Map<string, Reference>, folder: string) =>
      (name: string): Instance | undefined => {
        const reference = references.get(name)?.version;
        if (reference === undefined) return undefined;
        if (!reference.startsWith('link:'))
          return byKey.get(`${name}@${reference}`) ?? byKey.get(`/${name}@${reference}`) ?? byKey.get(reference);
        const path = joinPath(folder, reference.slice('link:'.length));
        // A workspace that is published from a subfolder is linked there.
        const named = locked.workspaceNamed(name);
        return locked.at(path) ?? (named && path.startsWith(`${named.path}/`) ? named : locked.addLinked(path, name));
      };
    for (const [key, entry] of lock.snapshots) {
      const references = referencesOf(entry);
      const instance = addSnapshot(locked, project, base, lock, [key, entry], references);
      byKey.set(key, instance);
      resolvers.set(instance, resolver(references, base));
    }
    for (const [path, references] of lock.importers) {
      const instance = locked.at(joinPath(base, path));
      if (!instance || instance.kind === 'installed') continue;
      resolvers.set(instance, resolver(references, instance.path));
      drift.push(...compareImporter(project, instance, references, lock, file));
    }
    if (file === lockfiles[0].file) drift.push(...compareOverrides(project, lock));
    recordsScripts &&= lock.version === 6;
  }

  function resolve(from: Instance, name: string, declared?: Declared): Instance | null {
    const found = resolvers.get(from)?.(name);
    // `excludeLinksFromLockfile` leaves these out.
    const isLink = from.kind !== 'installed' && declared?.spec?.startsWith('link:');
    return (
      found ??
      (isLink ? locked.addLinked(joinPath(from.path, declared?.spec?.slice('link:'.length) ?? ''), name) : null)
    );
  }
  return locked.toTree(resolve, recordsScripts ? ['engines', 'installScripts'] : ['engines'], { drift });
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
