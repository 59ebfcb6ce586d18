// `origin` and `patched`.

import { subjectOf } from '../../../prepare/registry/origin.js';
import { DepqueryError } from '../../base/errors.js';
import type { Project } from '../../managers/types.js';
import type { Layer, PackageFacts } from '../../model/layers.js';
import type { Download, Model, Origin, Warning } from '../../model/types.js';
import { edgesTo, lockedEntries } from './locked.js';
import { patchPackageTest } from './patch-package.js';
import { type Placer, registryPlacer } from './registries.js';

/** With every field, because a query that reads one which no package has is taken for a mistake. */
function whole({
  type,
  url,
  integrity,
  checksum = null,
  unhashed = false,
  registry = null,
  foreign = null,
}: Download): Download {
  return {
    type,
    url,
    integrity,
    checksum,
    unhashed,
    registry,
    foreign: foreign ?? (type === 'registry' ? null : true),
  };
}

export function originOf(downloads: Download[]): Origin | null {
  const [first = null, ...others] = new Map(downloads.map(whole).map((item) => [JSON.stringify(item), item])).values();
  return first && { ...first, others };
}

export async function collectOrigins({ model, project }: { model: Model; project: Project }): Promise<Layer> {
  const entriesOf = await lockedEntries(model, project);
  if (entriesOf instanceof DepqueryError) {
    const path = project.manager.lockfiles.find((file) => project.files.has(file));
    const message = `does not tell where the packages came from. ${entriesOf.message}`;
    return {
      packages: model.packages.map(() => ({ origin: null, patched: null })),
      warnings: path ? [{ path, message }] : [],
    };
  }

  const warnings: Warning[] = [];
  const place = await registryPlacer(project).catch((error: unknown): Placer => {
    if (!(error instanceof DepqueryError)) throw error;
    warnings.push({ path: '.', message: `has registry settings that cannot be read. ${error.message}` });
    return (download) => download;
  });
  const hasPatchFile = patchPackageTest(project);
  const incoming = edgesTo(model);

  const packages = model.packages.map((record): PackageFacts => {
    if (record.kind !== 'installed') return { origin: null, patched: false };
    if (record.bundled) return { origin: null, patched: hasPatchFile(record) };
    const entries = entriesOf(record);
    const subject = { name: record.name ?? '', prefix: subjectOf(incoming(record), record)?.prefix };
    return {
      origin: originOf(entries.flatMap(({ downloads }) => downloads.map((download) => place(download, subject)))),
      patched: hasPatchFile(record) || (entries.length > 0 ? entries.some(({ patched }) => patched) : null),
    };
  });
  return { packages, warnings };
}
