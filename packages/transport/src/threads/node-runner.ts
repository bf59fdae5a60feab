// Runs embedded jobs on Node's worker threads. All callers in a process share one runner.
import { existsSync } from 'node:fs';
import { type TransferListItem, Worker } from 'node:worker_threads';
import type { Job, Outcome } from '@twintour/actors';
import { availableCores } from '../machine.js';
import { type EmbeddedOptions, EmbeddedRunner } from './embedded.js';
import type { Thread, ThreadListener } from './thread-pool.js';

export type { EmbeddedOptions };

let runner: Promise<EmbeddedRunner> | undefined;

export async function runEmbedded(job: Job, options: EmbeddedOptions): Promise<Outcome> {
  runner ??= createRunner();
  return (await runner).run(job, options);
}

/** A thread's entry file in dist, or null where a bundler has moved this code away from it. */
export function threadFile(name: string): URL | null {
  // A CommonJS bundle has no import.meta.url.
  const here: string | undefined = import.meta.url;
  const file = here?.startsWith('file:') ? new URL(name, here) : null;
  return file && existsSync(file) ? file : null;
}

async function createRunner(): Promise<EmbeddedRunner> {
  const entry = threadFile('twintour-solver-thread.js') ?? (await import('./thread-source.js')).THREAD_SOURCE;
  return new EmbeddedRunner((listener) => startWorker(entry, listener), availableCores());
}

function startWorker(entry: URL | string, { onEvent, onError }: ThreadListener): Thread {
  // The parent's flags, such as --input-type, may not suit the thread.
  const worker = new Worker(entry, { eval: typeof entry === 'string', execArgv: [] });
  worker.on('message', onEvent).on('error', onError);
  worker.on('exit', (code) => onError(new Error(`it exited with code ${code}`)));
  return {
    post: (command, transfer) => worker.postMessage(command, transfer as TransferListItem[]),
    keepAlive: (isKept) => (isKept ? worker.ref() : worker.unref()),
    terminate: () => void worker.terminate(),
  };
}
