import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { builtFile } from '../io/built.js';

/** Beyond this the disk, not the processor, is the limit. */
const MAX_THREADS = 4;

/** Starts a built script on the spare cores, one thread for each `itemsPerThread` items. Each posts one result. */
export function startWorkers<Result>(
  script: string,
  workerData: unknown,
  items: number,
  itemsPerThread: number,
): Promise<Result>[] {
  const threads = Math.min(availableParallelism(), MAX_THREADS, Math.ceil(items / itemsPerThread));
  return Array.from({ length: Math.max(0, threads - 1) }, () => {
    const worker = new Worker(builtFile(script), { workerData, execArgv: [] });
    return new Promise<Result>((resolve, reject) => worker.once('message', resolve).once('error', reject));
  });
}
