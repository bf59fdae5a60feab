// Runs jobs on threads of this process, or on Web Workers of this page. The calling thread only relays events.
import type { Job, Outcome, Progress } from '@twintour/actors';
import type { TraceOptions } from '@twintour/tracing';
import type { Snapshot } from '../snapshot.js';
import { deserializeError } from './serialized-error.js';
import type { JobConfig, JobEvent } from './thread-messages.js';
import { type StartThread, type ThreadLease, ThreadPool } from './thread-pool.js';
import { COORDINATOR_THREAD, connectThreads } from './thread-transport.js';

export type BestRoute = Pick<Snapshot, 'route' | 'length'>;

export interface EmbeddedOptions {
  /** By default every core, as far as the problem can keep them busy. */
  readonly threads?: number;
  /** When the job started, by `processTimeMs`. The time limit counts from there. */
  readonly startedAtMs: number;
  /** Moves the job's matrix to the thread instead of copying it, which leaves the caller's empty. */
  readonly transfersMatrix?: boolean;
  readonly signal?: AbortSignal;
  /** `askBest` fetches the best route so far. If the function throws or rejects, the job fails with that error. */
  readonly onProgress?: (progress: Progress, askBest: () => Promise<BestRoute>) => unknown;
  readonly trace?: TraceOptions;
  readonly onSnapshot?: (snapshot: Snapshot) => void;
}

/** With fewer cities than this for each thread, messages between threads cost more than the threads save. */
const CITIES_PER_THREAD = 300;
/** A smaller proof usually ends before a second thread has warmed up the LP solver. */
const MAX_CITIES_FOR_ONE_PROVER = 150;
const IDLE_MS = 30_000;
/** Large jobs beyond this many share threads. */
const MAX_LARGE_JOBS = 4;
/** Up to these sizes, set-up and every step take at most some tens of milliseconds. */
const MAX_SMALL = { cities: 10_000, matrix: 1000, bound: 200 };

function threadsFor(job: Job, cores: number, asked?: number): number {
  // A proof's subproblems keep every core busy, whatever the size of the population.
  if (job.settings.prove) return asked ?? (job.cities.count > MAX_CITIES_FOR_ONE_PROVER ? cores : 1);
  const wanted = asked ?? Math.min(cores, Math.ceil(job.cities.count / CITIES_PER_THREAD));
  return Math.min(wanted, job.settings.actors ?? Infinity);
}

/**
 * Small jobs share one warm thread for each core. A large job could block a thread for seconds, and holds much memory,
 * so it runs on other threads, which the operating system preempts and which end with it.
 */
export class EmbeddedRunner {
  private readonly cores: number;
  private readonly smallJobs: ThreadPool;
  private readonly largeJobs: ThreadPool;

  constructor(startThread: StartThread, cores: number) {
    this.cores = cores;
    this.smallJobs = new ThreadPool(startThread, { maxThreads: cores, idleMs: IDLE_MS });
    this.largeJobs = new ThreadPool(startThread, { maxThreads: MAX_LARGE_JOBS * cores, idleMs: 0 });
  }

  run(job: Job, options: EmbeddedOptions): Promise<Outcome> {
    const pool = isLarge(job) ? this.largeJobs : this.smallJobs;
    return new EmbeddedRun(options).run(pool, threadsFor(job, this.cores, options.threads), job);
  }
}

function isLarge({ cities: { count, matrix }, settings }: Job): boolean {
  return settings.prove || count > (settings.bound ? MAX_SMALL.bound : matrix ? MAX_SMALL.matrix : MAX_SMALL.cities);
}

/** The caller's side of one job. */
class EmbeddedRun {
  private readonly options: EmbeddedOptions;
  private leases: ThreadLease[] = [];
  private resolve!: (outcome: Outcome) => void;
  private reject!: (error: unknown) => void;
  private readonly ended = new Promise<Outcome>((resolve, reject) => {
    this.resolve = resolve;
    this.reject = reject;
  });
  private outcome: Outcome | null = null;
  private isOver = false;
  /** How many threads may still hold trace events. */
  private unflushed = 0;
  private awaitingBest: ((best: BestRoute | Promise<BestRoute>) => void)[] = [];

  constructor(options: EmbeddedOptions) {
    this.options = options;
  }

  async run(pool: ThreadPool, threads: number, job: Job): Promise<Outcome> {
    const { signal } = this.options;
    // A page without cross-origin isolation has no shared memory. There the `cancel` command alone stops the job.
    const cancelled = new Int32Array(new (globalThis.SharedArrayBuffer ?? ArrayBuffer)(4));
    const cancel = (): void => {
      Atomics.store(cancelled, 0, 1);
      this.leases[COORDINATOR_THREAD].post({ kind: 'cancel' });
    };
    if (signal?.aborted) cancelled[0] = 1;
    signal?.addEventListener('abort', cancel);
    try {
      this.leases = pool.lease(threads, (event) => this.onEvent(event));
      this.start(job, cancelled);
      return await this.ended;
    } finally {
      this.isOver = true;
      signal?.removeEventListener('abort', cancel);
      // After a failure, this ends the steps that other threads have under way.
      Atomics.store(cancelled, 0, 1);
      for (const lease of this.leases) lease.release();
      this.answerBest(this.ended);
    }
  }

  private start(job: Job, cancelled: Int32Array): void {
    const { startedAtMs, trace, onProgress, onSnapshot, transfersMatrix } = this.options;
    const { matrix } = job.cities;
    for (const [thread, ports] of connectThreads(this.leases.length).entries()) {
      const config: JobConfig = {
        thread,
        ports,
        job: thread === COORDINATOR_THREAD ? job : null,
        startedAtMs,
        timeLimitMs: job.settings.timeLimitMs ?? Infinity,
        traceSample: trace?.sample ?? null,
        sendsProgress: onProgress !== undefined,
        sendsSnapshots: onSnapshot !== undefined,
        cancelled,
      };
      const moved = config.job && transfersMatrix && matrix ? [matrix.buffer] : [];
      this.leases[thread].post({ kind: 'start', config }, [...ports.filter((port) => port !== null), ...moved]);
    }
  }

  private onEvent(event: JobEvent): void {
    try {
      this.handle(event);
      if (this.outcome && this.unflushed === 0) this.resolve(this.outcome);
    } catch (error) {
      this.reject(error);
    }
  }

  private handle(event: JobEvent): void {
    const { onProgress, onSnapshot, trace } = this.options;
    switch (event.kind) {
      case 'failure':
        throw deserializeError(event.error);
      case 'progress':
        Promise.resolve(onProgress?.(event.progress, this.askBest)).catch(this.reject);
        break;
      case 'snapshot':
        onSnapshot?.(event.snapshot);
        break;
      case 'best':
        this.answerBest(event.snapshot);
        break;
      case 'events':
        if (trace?.onJson) trace.onJson(event.json);
        else trace?.onEvents(JSON.parse(event.json));
        break;
      case 'flushed':
        this.unflushed--;
        break;
      case 'outcome':
        this.outcome = event.outcome;
        if (!trace) break;
        this.unflushed = this.leases.length;
        for (const lease of this.leases) lease.post({ kind: 'flush' });
    }
  }

  private readonly askBest = (): Promise<BestRoute> => {
    if (this.isOver) return this.ended;
    if (this.awaitingBest.length === 0) this.leases[COORDINATOR_THREAD].post({ kind: 'askBest' });
    return new Promise((resolve) => this.awaitingBest.push(resolve));
  };

  private answerBest(best: BestRoute | Promise<BestRoute>): void {
    for (const resolve of this.awaitingBest.splice(0)) resolve(best);
  }
}
