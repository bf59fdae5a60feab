// Runs embedded jobs on Web Workers. They need no shared memory, and so the page needs no special headers.
import type { Job, Outcome } from '@twintour/actors';
import { type EmbeddedOptions, EmbeddedRunner } from './embedded.js';
import type { ThreadEvent } from './thread-messages.js';
import type { Thread, ThreadListener } from './thread-pool.js';
import { THREAD_SOURCE } from './thread-source.js';

declare const navigator: { readonly hardwareConcurrency?: number };
declare class Worker {
  constructor(url: string, options: { name: string });
  onmessage: (event: { data: ThreadEvent }) => void;
  onerror: (event: { message?: string }) => void;
  postMessage(message: unknown, transfer: readonly object[]): void;
  terminate(): void;
}

const NOT_STARTED = 'the page could not start a Web Worker. Its Content Security Policy must allow "worker-src blob:"';

let runner: EmbeddedRunner | undefined;

export function runEmbedded(job: Job, options: EmbeddedOptions): Promise<Outcome> {
  runner ??= createRunner();
  return runner.run(job, options);
}

function createRunner(): EmbeddedRunner {
  const url = URL.createObjectURL(new Blob([THREAD_SOURCE], { type: 'text/javascript' }));
  return new EmbeddedRunner((listener) => startWorker(url, listener), navigator.hardwareConcurrency ?? 1);
}

function startWorker(url: string, { onEvent, onError }: ThreadListener): Thread {
  const worker = new Worker(url, { name: 'twintour' });
  worker.onmessage = ({ data }) => onEvent(data);
  worker.onerror = ({ message }) => onError(new Error(message ?? NOT_STARTED));
  return {
    post: (command, transfer) => worker.postMessage(command, transfer),
    keepAlive: () => {},
    terminate: () => worker.terminate(),
  };
}
