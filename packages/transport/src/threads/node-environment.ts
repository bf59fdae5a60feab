// What a solver thread takes from Node.
import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { availableMemoryBytes } from '../machine.js';
import type { ThreadEnvironment } from './job-runtime.js';

export function nodeEnvironment(): ThreadEnvironment {
  return {
    memoryBytes: availableMemoryBytes(),
    tracing: {
      createTaps: async (clock, options) => new (await import('@twintour/tracing')).Taps(clock, options),
      receive: (port) => receiveMessageOnPort(port as MessagePort),
    },
  };
}
