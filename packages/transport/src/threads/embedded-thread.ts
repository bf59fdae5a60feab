// The entry of a thread in an embedded run.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { serializeError } from './serialized-error.js';
import { type ThreadConfig, type ThreadEvent, ThreadRuntime } from './thread-runtime.js';

const parent = parentPort as MessagePort;
process.on('uncaughtException', (error) =>
  parent.postMessage({ kind: 'failure', thrown: serializeError(error) } satisfies ThreadEvent),
);
await ThreadRuntime.open(workerData as ThreadConfig, parent);
