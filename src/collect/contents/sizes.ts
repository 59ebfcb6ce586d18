import { posix } from 'node:path';
import { formatNumber } from '../../../prepare/format.js';
import { setReachSizes } from '../../../prepare/graph/sizes.js';
import { sum } from '../../../prepare/util.js';
import type { FileType, PackageRecord } from '../../model/types.js';
import { addWarnings } from '../build.js';
import { startWorkers } from '../threads.js';
import type { FileContext } from '../types.js';
import { FILE_TYPES } from './file-types.js';
import { walkTargets } from './list.js';
import { type Failure, type MeasureJob, measure, ROW, tally } from './measure.js';

/** Starting a thread takes about as long as measuring this many packages. */
const PACKAGES_PER_THREAD = 200;

function setSize(record: PackageRecord, row: Float64Array): void {
  const bytes = FILE_TYPES.map((type, column): [FileType, number] => [type, row[column]]);
  const self = sum(bytes, ([, amount]) => amount);
  record.size = { self, files: row[FILE_TYPES.length], total: self, exclusive: self };
  record.sizeByType = Object.fromEntries(bytes) as Record<FileType, number>;
}

export async function collectSizes({ model, store, progress }: FileContext): Promise<void> {
  const onDisk = model.packages.filter(({ path }) => store.folderOf(path) !== null);
  const job: MeasureJob = {
    targets: walkTargets(onDisk, store),
    counters: new Int32Array(new SharedArrayBuffer(8)),
    rows: new Float64Array(new SharedArrayBuffer(onDisk.length * ROW * 8)),
  };
  const workers = startWorkers<Failure[]>('measure-worker.cjs', job, onDisk.length, PACKAGES_PER_THREAD);
  const total = formatNumber(onDisk.length);
  const failures = measure(job, (finished) => progress(`Measuring files: ${finished} of ${total} packages`));
  for (const worker of workers) failures.push(...(await worker));
  onDisk.forEach((record, index) => {
    setSize(record, job.rows.subarray(index * ROW));
  });

  for (const record of model.packages) {
    if (store.folderOf(record.path) !== null) continue;
    const row = new Float64Array(ROW);
    const count = tally(row, 0);
    for (const { file, size } of store.archivedFiles?.(record.path) ?? []) {
      const cut = file.lastIndexOf('/') + 1;
      count(file.slice(0, cut), file.slice(cut), size);
    }
    setSize(record, row);
  }

  setReachSizes(model.packages);
  addWarnings(
    model,
    failures.map(({ target, file, message }) => ({ path: posix.join(onDisk[target].path, file), message })),
  );
}
