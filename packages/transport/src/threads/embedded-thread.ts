// The entry of a thread in an embedded run.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { Station, type StationBrief, type StationNews } from './station.js';
import { thrownOf } from './thrown.js';

const parent = parentPort as MessagePort;
process.on('uncaughtException', (error) =>
  parent.postMessage({ kind: 'failure', thrown: thrownOf(error) } satisfies StationNews),
);
await Station.open(workerData as StationBrief, parent);
