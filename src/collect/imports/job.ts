import { pnpStore } from '../pnp/store.js';
import type { PackageStore } from '../types.js';
import { type Scan, type ScanTarget, scanPackage } from './scan.js';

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
