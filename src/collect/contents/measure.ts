// The part of the file walk that both threads run.
import { FILE_TYPES } from '../../model/constants.js';
import { type OnFailure, type OnFile, type WalkTarget, walkPackage } from '../disk/walk.js';
import { fileType } from './file-types.js';

/** A row of results: bytes for each file type, then the number of files. */
export const ROW = FILE_TYPES.length + 1;

export interface MeasureJob {
  targets: WalkTarget[];
  /** Shared between the threads: the next target that nobody has taken, and how many are finished. */
  counters: Int32Array;
  rows: Float64Array;
}

export interface Failure {
  target: number;
  file: string;
  message: string;
}

export function createJob(targets: WalkTarget[]): MeasureJob {
  const rows = new Float64Array(new SharedArrayBuffer(targets.length * ROW * Float64Array.BYTES_PER_ELEMENT));
  return { targets, counters: new Int32Array(new SharedArrayBuffer(8)), rows };
}

export function tally(rows: Float64Array, row: number): OnFile {
  return (folder, name, size) => {
    rows[row * ROW + FILE_TYPES.indexOf(fileType(folder, name, size))] += size;
    rows[row * ROW + FILE_TYPES.length]++;
  };
}

/** Takes targets until none is left. */
export function measure({ targets, counters, rows }: MeasureJob, onTarget?: (finished: number) => void): Failure[] {
  const failures: Failure[] = [];
  for (let target = Atomics.add(counters, 0, 1); target < targets.length; target = Atomics.add(counters, 0, 1)) {
    const onFailure: OnFailure = (file, message) => failures.push({ target, file, message });
    walkPackage(targets[target], tally(rows, target), onFailure);
    const finished = Atomics.add(counters, 1, 1) + 1;
    onTarget?.(finished);
  }
  return failures;
}
