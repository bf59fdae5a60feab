import { MessageChannel, type MessagePort, Worker } from 'node:worker_threads';
import type { Job, Outcome, Progress } from '@twintour/actors';
import { TwintourError } from '@twintour/core';
import type { TraceOptions } from '@twintour/tracing';
import { availableCores } from '../machine.js';
import type { Snapshot } from '../snapshot.js';
import { deserializeError } from './serialized-error.js';
import { type ThreadConfig, type ThreadEvent, ThreadRuntime } from './thread-runtime.js';
import { COORDINATOR_THREAD, connectThreads } from './thread-transport.js';

export interface EmbeddedOptions {
  /** By default every core, as far as the problem can keep them busy. */
  readonly threads?: number;
  /** Lets a small problem run on the calling thread, which saves the time that another takes to start. */
  readonly mayBorrowThread?: boolean;
  /** When the job started, by `processTimeMs`. The time limit counts from there. */
  readonly startedAtMs: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  readonly trace?: TraceOptions;
  readonly onGlimpse?: (glimpse: Snapshot) => void;
}

/** A thread that has fewer cities than this to its name costs more to start than it saves. */
const CITIES_PER_THREAD = 300;

/** Runs a job on threads of this process, and leaves none behind. The calling thread only listens, unless it is borrowed. */
export async function runEmbedded(job: Job, options: EmbeddedOptions): Promise<Outcome> {
  const { startedAtMs, signal, trace } = options;
  const wanted = options.threads ?? Math.min(availableCores(), Math.ceil(job.cities.count / CITIES_PER_THREAD));
  const cancelled = new Int32Array(new SharedArrayBuffer(4));
  const shared = {
    startedAtMs,
    timeLimitMs: job.settings.timeLimitMs ?? Infinity,
    traceSample: trace?.sample ?? null,
    watched: options.onGlimpse !== undefined,
    cancelled,
  };
  const briefs = connectThreads(Math.min(wanted, job.settings.actors ?? Infinity)).map(
    (ports, thread): ThreadConfig => ({ ...shared, thread, ports, job: thread === COORDINATOR_THREAD ? job : null }),
  );
  const borrows = options.mayBorrowThread && briefs.length === 1 && job.cities.count <= CITIES_PER_THREAD;
  const threads = borrows ? [await borrowThisThread(briefs[0])] : briefs.map(startThread);
  const cancel = (): void => {
    Atomics.store(cancelled, 0, 1);
    threads[COORDINATOR_THREAD].postMessage('cancel');
  };
  signal?.addEventListener('abort', cancel);
  if (signal?.aborted) cancel();
  try {
    return await outcomeOf(threads, options);
  } finally {
    signal?.removeEventListener('abort', cancel);
    await Promise.all(threads.map((thread) => (thread instanceof Worker ? thread.terminate() : thread.close())));
  }
}

function startThread(brief: ThreadConfig): Worker {
  return new Worker(new URL('./embedded-thread.js', import.meta.url), {
    workerData: brief,
    transferList: brief.ports.filter((port) => port !== null),
    // The parent's flags, such as --input-type, may not suit a file.
    execArgv: [],
  });
}

async function borrowThisThread(brief: ThreadConfig): Promise<MessagePort> {
  const { port1, port2 } = new MessageChannel();
  await ThreadRuntime.open(brief, port2);
  return port1;
}

function outcomeOf(
  threads: readonly (Worker | MessagePort)[],
  { onProgress, onGlimpse, trace }: EmbeddedOptions,
): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    let outcome: Outcome;
    let unflushed = trace ? threads.length : 0;
    const hearEvents = trace?.onJson ?? ((json: string): void => trace?.onEvents(JSON.parse(json)));
    const hear = (news: ThreadEvent): void => {
      if (news.kind === 'failure') reject(deserializeError(news.thrown));
      else if (news.kind === 'progress') onProgress?.(news.progress);
      else if (news.kind === 'glimpse') onGlimpse?.(news.glimpse);
      else if (news.kind === 'events') hearEvents(news.json);
      else if (news.kind === 'flushed') unflushed--;
      else {
        outcome = news.outcome;
        if (trace) for (const thread of threads) thread.postMessage('flush');
      }
      if (outcome && unflushed === 0) resolve(outcome);
    };
    for (const thread of threads) {
      thread.on('error', (cause) =>
        reject(new TwintourError('INTERNAL', `A thread failed: ${cause.message}`, { cause })),
      );
      thread.on('message', (news: ThreadEvent) => {
        try {
          hear(news);
        } catch (error) {
          reject(error);
        }
      });
    }
  });
}
