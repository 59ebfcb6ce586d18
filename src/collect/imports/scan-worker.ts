import { parentPort, workerData } from 'node:worker_threads';
import { runScanJob, type ScanJob } from './job.js';

parentPort?.postMessage(runScanJob(workerData as ScanJob));
