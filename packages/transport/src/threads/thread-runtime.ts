import type { MessagePort } from 'node:worker_threads';
import { Coordinator, Host, type Job, type Outcome, type Progress, setUp } from '@twintour/actors';
import type { Clock } from '@twintour/core';
import type { Taps, TraceEvent } from '@twintour/tracing';
import { CoordinatorDriver } from '../drivers/coordinator-driver.js';
import { HostDriver } from '../drivers/host-driver.js';
import { availableMemoryBytes } from '../machine.js';
import { processTimeMs } from '../port.js';
import { type Snapshot, throttledSnapshots } from '../snapshot.js';
import type { SerializedError } from './serialized-error.js';
import { hostOfThread, ThreadTransport } from './thread-transport.js';

/** What a station is started with. */
export interface ThreadConfig {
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

export type ThreadEvent =
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'glimpse'; readonly glimpse: Snapshot }
  | { readonly kind: 'outcome'; readonly outcome: Outcome }
  | { readonly kind: 'events'; readonly json: string }
  | { readonly kind: 'flushed' }
  | { readonly kind: 'failure'; readonly thrown: SerializedError };

export type ThreadCommand = 'cancel' | 'flush';

const PROGRESS_EVERY_MS = 50;

/** One thread's part in an embedded run. Every station runs a host, and one runs the coordinator too. */
export class ThreadRuntime {
  private readonly brief: ThreadConfig;
  private readonly clock: Clock;
  private readonly tell: (news: ThreadEvent) => void;
  private readonly taps: Taps | null;
  private readonly mesh: ThreadTransport;
  private readonly coordinatorDriver: CoordinatorDriver | null;

  /** Starts a station that takes its orders from a port, and tells its news there. */
  static async open(brief: ThreadConfig, port: MessagePort): Promise<void> {
    const tell = (news: ThreadEvent): void => port.postMessage(news);
    const station = new ThreadRuntime(brief, tell, await tapsOf(brief, tell));
    port.on('message', (order: ThreadCommand) => station.obey(order));
  }

  private constructor(brief: ThreadConfig, tell: (news: ThreadEvent) => void, taps: Taps | null) {
    this.brief = brief;
    this.clock = clockOf(brief);
    this.tell = tell;
    this.taps = taps;
    const host = new Host(hostOfThread(brief.thread), () => this.isCancelled() || this.clock() >= brief.timeLimitMs);
    const hostDriver = new HostDriver(host, this.clock, (envelopes) => this.mesh.send(envelopes), taps?.onHost(host));
    this.mesh = new ThreadTransport(
      brief.ports,
      (actor) => host.hostOf(actor),
      (envelopes) => {
        hostDriver.deliver(envelopes.filter(({ to }) => to !== 'coordinator'));
        this.coordinatorDriver?.deliver(envelopes.filter(({ to }) => to === 'coordinator'));
      },
    );
    this.coordinatorDriver = brief.job && this.coordinate(brief.job);
  }

  private obey(order: ThreadCommand): void {
    if (order === 'cancel') this.coordinatorDriver?.cancel();
    else {
      this.mesh.drain();
      this.taps?.flush();
      this.tell({ kind: 'flushed' });
    }
  }

  private isCancelled(): boolean {
    return Atomics.load(this.brief.cancelled, 0) !== 0;
  }

  private coordinate(job: Job): CoordinatorDriver {
    const { clock, tell } = this;
    const shouldStop = (): boolean => this.isCancelled();
    const { ports, watched } = this.brief;
    const resources = { threads: ports.length, memoryBytes: availableMemoryBytes(), elapsedMs: clock, shouldStop };
    const coordinator = new Coordinator(setUp(job, resources), { retryMs: Infinity });
    const tellGlimpse = throttledSnapshots(coordinator, job, (glimpse) => tell({ kind: 'glimpse', glimpse }));
    let toldAtMs = -Infinity;
    const onGeneration = (): void => {
      if (clock() < toldAtMs + PROGRESS_EVERY_MS && !coordinator.outcome) return;
      toldAtMs = clock();
      tell({ kind: 'progress', progress: coordinator.progress });
      if (watched) tellGlimpse();
    };
    const driver = new CoordinatorDriver(
      coordinator,
      clock,
      (envelopes) => this.mesh.send(envelopes),
      { onGeneration, onOutcome: (outcome) => tell({ kind: 'outcome', outcome }) },
      this.taps?.onCoordinator(coordinator),
    );
    const hosts = ports.map((_, index) => ({ address: hostOfThread(index), maxActors: Infinity }));
    driver.place(hosts, 1);
    if (watched) tellGlimpse();
    return driver;
  }
}

function clockOf({ startedAtMs }: ThreadConfig): Clock {
  return () => processTimeMs() - startedAtMs;
}

/** The code for tracing is loaded only when it is wanted. */
async function tapsOf(brief: ThreadConfig, tell: (news: ThreadEvent) => void): Promise<Taps | null> {
  if (brief.traceSample === null) return null;
  const { Taps } = await import('@twintour/tracing');
  // Text crosses between threads several times faster than objects do.
  const onEvents = (batch: readonly TraceEvent[]): void => tell({ kind: 'events', json: JSON.stringify(batch) });
  return new Taps(clockOf(brief), { sample: brief.traceSample, onEvents });
}
