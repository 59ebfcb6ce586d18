// The `imports` of a model's packages.

import { join } from 'node:path';
import { formatNumber } from '../../base/format.js';
import { compareText, groupBy, objectOf } from '../../base/util.js';
import { typesPackageOf } from '../../base/versions.js';
import { relativePath } from '../../io/paths.js';
import type { Instance } from '../../managers/tree.js';
import type { Layer, PackageFacts } from '../../model/layers.js';
import type { ImportRecord, PackageRecord, Warning } from '../../model/types.js';
import { startWorkers } from '../threads.js';
import type { FileContext } from '../types.js';
import { aliasFinder } from './aliases.js';
import { runScanJob, type ScanJob } from './job.js';
import type { Scan, ScanTarget, Sighting } from './scan.js';
import { sourceFiles } from './sources.js';

const PACKAGES_PER_THREAD = 100;
/** Each thread can hold the syntax tree of a very large file. */
const MOST_THREADS = 2;
const DEV_FILE =
  /(^|\/)(tests?|__tests__|__mocks__|e2e|cypress|bench(marks?)?|scripts|examples?|\.[^/]+)\/|\.(test|spec|stories|bench|config)\.|(^|\/)(\.|gulpfile|gruntfile)[^/]*$/i;

function allowedNames({ name, deps, packageJson }: PackageRecord): string[] {
  // A name in peerDependenciesMeta alone is no edge under npm, but the strict managers take it as an optional peer.
  const impliedPeers = Object.keys(objectOf(packageJson.peerDependenciesMeta));
  return [...deps.map((edge) => edge.name), ...impliedPeers, ...(name === null ? [] : [name])];
}

function summarize(
  record: PackageRecord,
  sightings: Sighting[],
  resolve: (name: string) => string | null,
): ImportRecord[] {
  const allowed = new Set(allowedNames(record));
  const isDev = ({ file }: Sighting): boolean => record.kind !== 'installed' && DEV_FILE.test(file);
  const softness = (item: Sighting): number => (item.typeOnly ? 4 : 0) + (item.inTry ? 2 : 0) + (isDev(item) ? 1 : 0);
  const others = sightings.filter(({ name }) => name !== record.name);
  return [...groupBy(others, ({ name }) => name)]
    .sort(([a], [b]) => compareText(a, b))
    .map(([name, all]) => {
      const atRuntime = all.filter(({ typeOnly }) => !typeOnly);
      const declared = allowed.has(name) || (atRuntime.length === 0 && allowed.has(typesPackageOf(name)));
      const { specifier, file, line } = declared ? all[0] : all.reduce((a, b) => (softness(b) < softness(a) ? b : a));
      return {
        name,
        specifier,
        file,
        line,
        count: all.length,
        declared,
        resolved: resolve(name) ?? (atRuntime.length === 0 ? resolve(typesPackageOf(name)) : null),
        inTry: declared ? null : atRuntime.length > 0 && atRuntime.every(({ inTry }) => inTry),
        typeOnly: declared ? null : atRuntime.length === 0,
        devOnly: declared ? null : all.every(isDev),
      };
    });
}

export async function collectImports(
  { model, store, project, tree, progress }: FileContext,
  whose: 'own' | 'installed',
): Promise<Layer> {
  const records = model.packages.filter(({ kind }) => (kind === 'installed') === (whose === 'installed'));

  // Copies of one version hold the same code, so one is read for all.
  const sameCode = groupBy(records, (record) =>
    record.kind === 'installed' && record.version && record.path.includes('node_modules/')
      ? `${record.name}@${record.version} ${allowedNames(record)}`
      : record.path,
  );
  const groups = new Map([...sameCode.values()].map((group) => [group[0].path, group]));
  const targets = [...groups.values()].map(
    ([record]): ScanTarget => ({
      path: record.path,
      manifest: record.packageJson,
      declared: allowedNames(record),
      sources:
        record.kind === 'installed' ? undefined : sourceFiles(store.folderOf(record.path) as string, project.root),
    }),
  );
  const job: ScanJob = { places: store.places, targets, counter: new Int32Array(new SharedArrayBuffer(4)) };
  const workers = startWorkers<Scan[]>(
    'scan-worker.cjs',
    job,
    Math.min(targets.length, MOST_THREADS * PACKAGES_PER_THREAD),
    PACKAGES_PER_THREAD,
  );
  const total = formatNumber(targets.length);
  const scans = runScanJob(job, (taken) => progress(`Reading imports: ${formatNumber(taken)} of ${total} packages`));
  for (const worker of workers) scans.push(...(await worker));

  const warnings: Warning[] = scans.flatMap((scan) => scan.warnings);
  const isAlias = aliasFinder(project.root, (file, message) =>
    warnings.push({ path: relativePath(project.root, file), message }),
  );
  const instances = new Map(tree.instances.map((instance) => [instance.path, instance]));
  const found = new Map<PackageRecord, PackageFacts>();
  for (const { path, sightings } of scans) {
    for (const record of groups.get(path) ?? []) {
      const folder = record.kind === 'installed' ? null : store.folderOf(path);
      const real = sightings.filter(
        ({ file, specifier }) => folder === null || !isAlias(join(folder, file), specifier),
      );
      const imports = summarize(
        record,
        real,
        (name) => tree.resolve(instances.get(record.path) as Instance, name)?.path ?? null,
      );
      found.set(record, { imports });
    }
  }
  return { packages: model.packages.map((record) => found.get(record)), warnings };
}
