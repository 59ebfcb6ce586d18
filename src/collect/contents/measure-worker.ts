import { parentPort, workerData } from 'node:worker_threads';
import { packageFolders } from '../disk/package-folders.js';
import { createJob, type MeasureJob, measure } from './measure.js';

// Given a project's folder in place of a job, it finds the packages itself and posts the job for others to join.
const given = workerData as MeasureJob | { root: string; stores: string[] };
const job =
  'root' in given
    ? createJob(packageFolders(given.root, given.stores).map((folder) => ({ folder, own: false, skip: [] })))
    : given;
if (job !== given) parentPort?.postMessage(job);
parentPort?.postMessage(measure(job));
