// What a lockfile says of the root or a workspace, beside what its manifest says.

import { nameMatcher } from '../../base/glob.js';
import { unique } from '../../base/util.js';
import { isRange, splitSpec } from '../../base/versions.js';
import { joinPath } from '../../io/paths.js';
import { nameOf } from '../../model/manifest/identity.js';
import type { Drift } from '../../model/types.js';
import { declaredIn } from '../common/declared.js';
import { specDrift } from '../common/spec-drift.js';
import type { Declared, Instance } from '../tree.js';
import type { Project } from '../types.js';
import { HOOK_FILES } from './config.js';
import type { LockedDocument, Reference } from './document.js';

/**
 * With a hook, a difference may be the hook's work or an edit, and only running the hook would tell. It counts as an
 * edit if the manifest was written after the lockfile, and the hook does not name this package.
 */
function mayBeHooked({ files }: Project, { path, manifest }: Instance, lockfile: string): boolean {
  if (!files.modified || files.modified(joinPath(path, 'package.json')) <= files.modified(lockfile) + 1000) return true;
  const name = nameOf(manifest);
  return name !== null && HOOK_FILES.some((file) => files.read(file, 'settings')?.includes(name));
}

/** Changes the instance's dependencies to those that the hook left it with. */
function applyHook(instance: Instance, declared: Declared[], references: Map<string, Reference>): void {
  const kept = declared.map((item): Declared => {
    const specifier = references.get(item.name)?.specifier ?? null;
    return item.type === 'peer' || specifier === item.spec ? item : { ...item, hooked: true };
  });
  const added = [...references].filter(([name]) => !declared.some((item) => item.name === name));
  instance.declared = [
    ...kept,
    ...added.map(
      ([name, { type, specifier }]): Declared => ({
        type,
        name,
        spec: specifier,
        optional: type === 'optional',
        extension: 'added',
      }),
    ),
  ];
}

/** Gives the edits that were made to the manifest since the lockfile was written. */
export function compareImporter(
  project: Project,
  instance: Instance,
  references: Map<string, Reference>,
  { hooked }: LockedDocument,
  lockfile: string,
): Drift[] {
  const declared = instance.declared ?? declaredIn(instance.manifest, true, project.manager.habits);
  if (hooked && mayBeHooked(project, instance, lockfile)) {
    applyHook(instance, declared, references);
    return [];
  }
  const isExtended = Object.keys(project.extensions).some((key) => splitSpec(key).name === nameOf(instance.manifest));
  const mayDiffer = (name: string): boolean =>
    isExtended ||
    /^(runtime|tool):/.test(references.get(name)?.specifier ?? '') ||
    project.overrides.some(({ honoured, target }) => honoured && nameMatcher(target.name)(name));
  const specs = new Map(
    [...references].flatMap(([name, { specifier }]) => (specifier === null ? [] : [[name, specifier] as const])),
  );
  return specDrift(instance.path, declared, specs, mayDiffer);
}

/** Gives the overrides that were added, changed or removed since the lockfile was written. */
export function compareOverrides({ overrides }: Project, lock: LockedDocument): Drift[] {
  const rules = new Map(overrides.filter(({ honoured }) => honoured).map(({ key, spec }) => [key, spec]));
  // A hook can add overrides of its own.
  return unique([...rules.keys(), ...(lock.hooked ? [] : Object.keys(lock.overrides))]).flatMap((name): Drift[] => {
    const found = rules.get(name) ?? null;
    const locked = Object.hasOwn(lock.overrides, name) ? String(lock.overrides[name]) : null;
    // pnpm records a catalog's value, and a path as seen from the lockfile.
    const isSame = found === locked || (found !== null && locked !== null && !isRange(found));
    return isSame ? [] : [{ between: 'overrides', from: '.', name, locked, found }];
  });
}
