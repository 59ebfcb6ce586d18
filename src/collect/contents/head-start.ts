// When sizes will be needed, a second thread starts on the files while this one still reads manifests.

import { on } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { builtFile } from '../../io/built.js';
import { modulesFolderOf } from '../disk/folders.js';
import { findStores } from '../disk/stores.js';
import type { Failure, MeasureJob } from './measure.js';

export interface RunningJob {
  job: MeasureJob;
  /** Resolves when the other thread is done. */
  failures(): Promise<Failure[]>;
}

/** Calling it waits for the thread's list of packages. Null if there is no thread, or it failed. */
export type HeadStart = () => Promise<RunningJob | null>;

export function startMeasuring(root: string): HeadStart {
  if (availableParallelism() < 2) return async () => null;
  // The stores are found here, so that the thread need not load the code of every package manager.
  const workerData = { root, stores: [modulesFolderOf(root) ?? []].flat().flatMap(findStores) };
  const worker = new Worker(builtFile('measure-worker.cjs'), { workerData, execArgv: [] });
  const messages = on(worker, 'message');
  // If the sizes are never asked for, the thread must not keep the process alive.
  worker.unref();
  const next = async <Message>(): Promise<Message> => {
    worker.ref();
    return (await messages.next()).value[0];
  };
  let taken = false;
  return async () => {
    if (taken) return null;
    taken = true;
    return next<MeasureJob>().then(
      (job) => ({ job, failures: next<Failure[]> }),
      () => null,
    );
  };
}
