import { type MessagePort, Worker } from 'node:worker_threads';
import type { Job, Outcome, Progress } from '@twintour/actors';
import { TwintourError } from '@twintour/geometry';
import type { Glimpse } from '../glimpse.js';
import { availableCores } from '../machine.js';
import type { TraceOptions } from '../trace/events.js';
import { COORDINATOR_THREAD, connectThreads } from './mesh.js';
import { errorOf, type Thrown } from './thrown.js';

export interface EmbeddedOptions {
  /** By default every core, as far as the problem can keep them busy. */
  readonly threads?: number;
  /** When the job started, by `processTimeMs`. The time limit counts from there. */
  readonly startedAtMs: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  readonly trace?: TraceOptions;
  readonly onGlimpse?: (glimpse: Glimpse) => void;
}

/** What a thread is started with. */
export interface ThreadBrief {
  readonly thread: number;
  readonly ports: readonly (MessagePort | null)[];
  /** For the coordinator's thread only. */
  readonly job: Job | null;
  readonly startedAtMs: number;
  readonly timeLimitMs: number;
  /** Null when nothing is traced. */
  readonly traceSample: number | null;
  readonly watched: boolean;
  /** A shared flag, which reaches a thread even in the middle of a long computation. */
  readonly cancelled: Int32Array;
}

export type ThreadNews =
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'glimpse'; readonly glimpse: Glimpse }
  | { readonly kind: 'outcome'; readonly outcome: Outcome }
  | { readonly kind: 'events'; readonly json: string }
  | { readonly kind: 'flushed' }
  | { readonly kind: 'failure'; readonly thrown: Thrown };

/** A thread that has fewer cities than this to its name costs more to start than it saves. */
const CITIES_PER_THREAD = 300;

/** Runs a job on threads of this process, and leaves none behind. The calling thread only listens. */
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
  const threads = connectThreads(Math.min(wanted, job.settings.actors ?? Infinity)).map((ports, thread) =>
    startThread({ ...shared, thread, ports, job: thread === COORDINATOR_THREAD ? job : null }),
  );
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
    await Promise.all(threads.map((thread) => thread.terminate()));
  }
}

function startThread(brief: ThreadBrief): Worker {
  return new Worker(new URL('./embedded-thread.js', import.meta.url), {
    workerData: brief,
    transferList: brief.ports.filter((port) => port !== null),
    // The parent's flags, such as --input-type, may not suit a file.
    execArgv: [],
  });
}

function outcomeOf(threads: readonly Worker[], { onProgress, onGlimpse, trace }: EmbeddedOptions): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    let outcome: Outcome;
    let unflushed = trace ? threads.length : 0;
    const hearEvents = trace?.onJson ?? ((json: string): void => trace?.onEvents(JSON.parse(json)));
    const hear = (news: ThreadNews): void => {
      if (news.kind === 'failure') reject(errorOf(news.thrown));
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
      thread.on('message', (news: ThreadNews) => {
        try {
          hear(news);
        } catch (error) {
          reject(error);
        }
      });
    }
  });
}
