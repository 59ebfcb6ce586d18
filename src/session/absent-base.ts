// A commit from before the project was there. It had no dependencies then, so everything is new.

import { buildModel } from '../collect/build.js';
import type { Source } from '../collect/source.js';
import { hasLockfile } from '../managers/detect.js';
import { MANAGERS } from '../managers/index.js';
import type { Project } from '../managers/types.js';
import type { Model } from '../model/types.js';

/** Null if the project is there. One that only lacks a lockfile is not absent: what it had is unknown. */
export async function absentSource(project: Project): Promise<Source | null> {
  const { manifest, files } = project;
  const hasTraces = MANAGERS.some(
    (manager) => hasLockfile(manager, files) || manager.rootMarks?.some((file) => files.has(file)),
  );
  if (manifest !== null || hasTraces) return null;
  const model = await buildModel(project, {
    source: 'lockfile',
    layout: null,
    instances: [{ path: '.', kind: 'root', manifest: {}, bundled: false }],
    resolve: () => null,
    records: ['manifests', 'licenses', 'engines', 'installScripts'],
    warnings: [],
  });
  return { model, project, install: null, workspace: null, notices: [] };
}

export function isAbsentProject({ manifest, packages }: Model): boolean {
  return manifest === null && packages.length === 1;
}
