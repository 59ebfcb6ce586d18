import { posix } from 'node:path';
import { setReachSizes } from '../../../prepare/graph/sizes.js';
import { formatNumber } from '../../base/format.js';
import { groupBy, sum } from '../../base/util.js';
import { FILE_TYPES } from '../../model/constants.js';
import type { Layer } from '../../model/layers.js';
import type { FileType, PackageRecord } from '../../model/types.js';
import { startWorkers } from '../threads.js';
import type { FileContext, Progress } from '../types.js';
import { walkTargets } from './list.js';
import { createJob, type Failure, type MeasureJob, measure, ROW, tally } from './measure.js';

/** Starting a thread takes about as long as measuring this many packages. */
const PACKAGES_PER_THREAD = 200;

function setSize(record: PackageRecord, row: Float64Array): void {
  const bytes = FILE_TYPES.map((type, column): [FileType, number] => [type, row[column]]);
  const self = sum(bytes, ([, amount]) => amount);
  record.size = { self, files: row[FILE_TYPES.length], total: self, exclusive: self };
  record.sizeByType = Object.fromEntries(bytes) as Record<FileType, number>;
}

interface Measured {
  row: Float64Array;
  failures: Failure[];
}

/** Joins the threads that work on a job, and gives the results by folder. */
async function finish(
  job: MeasureJob,
  others: (() => Promise<Failure[]>)[],
  progress: Progress,
): Promise<[string, Measured][]> {
  const total = formatNumber(job.targets.length);
  const failures = measure(job, (finished) => progress(`Measuring files: ${finished} of ${total} packages`));
  for (const other of others) failures.push(...(await other()));
  const byTarget = groupBy(failures, ({ target }) => target);
  return job.targets.map(({ folder }, at) => [
    folder,
    { row: job.rows.subarray(at * ROW), failures: byTarget.get(at) ?? [] },
  ]);
}

export async function collectSizes({ model, store, progress, headStart }: FileContext): Promise<Layer> {
  const records = model.packages.map((record) => ({ ...record }));
  const onDisk = records.filter(({ path }) => store.folderOf(path) !== null);
  const targets = walkTargets(onDisk, store);
  const running = await headStart?.();
  const early = new Map(running ? await finish(running.job, [running.failures], progress) : []);

  const job = createJob(targets.filter(({ folder, own, skip }) => own || skip.length > 0 || !early.has(folder)));
  const workers = startWorkers<Failure[]>('measure-worker.cjs', job, job.targets.length, PACKAGES_PER_THREAD);
  const measured = new Map([
    ...early,
    ...(await finish(
      job,
      workers.map((worker) => () => worker),
      progress,
    )),
  ]);
  const warnings = onDisk.flatMap((record, at) => {
    const { row, failures } = measured.get(targets[at].folder) as Measured;
    setSize(record, row);
    return failures.map(({ file, message }) => ({ path: posix.join(record.path, file), message }));
  });

  for (const record of records) {
    if (store.folderOf(record.path) !== null) continue;
    const row = new Float64Array(ROW);
    const count = tally(row, 0);
    for (const { file, size } of store.archivedFiles?.(record.path) ?? []) {
      const cut = file.lastIndexOf('/') + 1;
      count(file.slice(0, cut), file.slice(cut), size);
    }
    setSize(record, row);
  }

  setReachSizes(records);
  return { packages: records.map(({ size, sizeByType }) => ({ size, sizeByType })), warnings };
}
