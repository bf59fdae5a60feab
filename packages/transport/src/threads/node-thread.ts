// The entry point of a solver thread in Node.
import { type MessagePort, parentPort } from 'node:worker_threads';
import { createJobServer } from './job-server.js';
import { nodeEnvironment } from './node-environment.js';

const port = parentPort as MessagePort;
port.on(
  'message',
  createJobServer(nodeEnvironment(), (event) => port.postMessage(event)),
);
