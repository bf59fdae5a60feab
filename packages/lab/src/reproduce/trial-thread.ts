// The entry file of a thread that runs whole trials, one after another.
import { parentPort, workerData } from 'node:worker_threads';
import type { Cities } from '@twintour/geometry';
import { runTrial, type Task } from './trial.js';

const instances: Cities[] = workerData;
parentPort?.on('message', (task: Task) => parentPort?.postMessage(runTrial(instances[task.instance], task)));
