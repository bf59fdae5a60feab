// Runs a small job on the calling thread. That saves a command, which solves only once, the time to start a thread.
import type { Job, Outcome } from '@twintour/actors';
import { type EmbeddedOptions, EmbeddedRunner } from './embedded.js';
import { createJobServer } from './job-server.js';
import { nodeEnvironment } from './node-environment.js';
import type { Thread, ThreadListener } from './thread-pool.js';

/** A larger job could keep the thread from noticing a signal for too long. */
const MAX_CITIES = 300;

export function suitsCallingThread({ cities, settings }: Job, threads = 1): boolean {
  return threads === 1 && cities.count <= MAX_CITIES && !settings.prove;
}

export function runOnCallingThread(job: Job, options: EmbeddedOptions): Promise<Outcome> {
  return new EmbeddedRunner(serveHere, 1).run(job, options);
}

function serveHere({ onEvent }: ThreadListener): Thread {
  const handle = createJobServer(nodeEnvironment(), (event) => queueMicrotask(() => onEvent(event)));
  return { post: handle, keepAlive: () => {}, terminate: () => {} };
}
