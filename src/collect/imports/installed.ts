// The `imports` of the installed packages.

import { groupBy } from '../../base/util.js';
import type { Layer, PackageFacts } from '../../model/layers.js';
import type { PackageRecord } from '../../model/types.js';
import type { FileContext } from '../types.js';
import { scanAll } from './job.js';
import { resolverIn } from './resolver.js';
import { allowedNames, summarize } from './summarize.js';

export async function collectInstalledImports({ model, store, tree, progress }: FileContext): Promise<Layer> {
  // Copies of one version hold the same code, so one is read for all.
  const sameCode = groupBy(
    model.packages.filter(({ kind }) => kind === 'installed'),
    (record) =>
      record.version && record.path.includes('node_modules/')
        ? `${record.name}@${record.version} ${allowedNames(record)}`
        : record.path,
  );
  const groups = new Map([...sameCode.values()].map((group) => [group[0].path, group]));
  const targets = [...groups.values()].map(([record]) => ({
    path: record.path,
    manifest: record.packageJson,
    declared: allowedNames(record),
  }));
  const scans = await scanAll(store.places, targets, progress);

  const resolve = resolverIn(model, tree);
  const found = new Map<PackageRecord, PackageFacts>();
  for (const { path, sightings } of scans) {
    for (const record of groups.get(path) ?? [])
      found.set(record, { imports: summarize(record, sightings, (name) => resolve(record, name)) });
  }
  return {
    packages: model.packages.map((record) => found.get(record)),
    warnings: scans.flatMap((scan) => scan.warnings),
  };
}
