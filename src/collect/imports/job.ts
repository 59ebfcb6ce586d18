import { formatNumber } from '../../base/format.js';
import { pnpStore } from '../pnp/store.js';
import { startWorkers } from '../threads.js';
import type { PackageStore, Progress } from '../types.js';
import { type Scan, type ScanTarget, scanPackage } from './scan.js';

const PACKAGES_PER_THREAD = 100;
/** Each thread can hold the syntax tree of a very large file. */
const MOST_THREADS = 2;

export interface ScanJob {
  places: PackageStore['places'];
  targets: ScanTarget[];
  /** Shared between the threads: the next target that nobody has taken. */
  counter: Int32Array;
}

/** Takes targets until none is left. */
export function runScanJob({ places, targets, counter }: ScanJob, onTarget?: (taken: number) => void): Scan[] {
  const store = pnpStore(places.archives, places.folders);
  const scans: Scan[] = [];
  for (let at = Atomics.add(counter, 0, 1); at < targets.length; at = Atomics.add(counter, 0, 1)) {
    onTarget?.(at);
    scans.push(scanPackage(store, targets[at]));
  }
  return scans;
}

/** The scans come in no fixed order. */
export async function scanAll(places: ScanJob['places'], targets: ScanTarget[], progress: Progress): Promise<Scan[]> {
  const job: ScanJob = { places, targets, counter: new Int32Array(new SharedArrayBuffer(4)) };
  const shared = Math.min(targets.length, MOST_THREADS * PACKAGES_PER_THREAD);
  const workers = startWorkers<Scan[]>('scan-worker.cjs', job, shared, PACKAGES_PER_THREAD);
  const total = formatNumber(targets.length);
  const scans = runScanJob(job, (taken) => progress(`Reading imports: ${formatNumber(taken)} of ${total} packages`));
  for (const worker of workers) scans.push(...(await worker));
  return scans;
}
