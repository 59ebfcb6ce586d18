import { parentPort, workerData } from 'node:worker_threads';
import { type MeasureJob, measure } from './measure.js';

parentPort?.postMessage(measure(workerData as MeasureJob));
