// Runs one thread's part in one job: a host, and on the first thread the coordinator too. An error ends only this job.
import { Coordinator, type Envelope, Host, type Job, setUp } from '@twintour/actors';
import type { Clock } from '@twintour/core';
import type { Taps, TraceEvent, TraceOptions } from '@twintour/tracing';
import { processTimeMs } from '../clock.js';
import { CoordinatorDriver } from '../drivers/coordinator-driver.js';
import { HostDriver } from '../drivers/host-driver.js';
import { snapshotOf, throttledSnapshots } from '../snapshot.js';
import { serializeError } from './serialized-error.js';
import type { JobCommand, JobConfig, JobEvent, Port } from './thread-messages.js';
import { hostOfThread, ThreadTransport } from './thread-transport.js';

/** What a solver thread needs from Node or from the browser. */
export interface ThreadEnvironment {
  readonly memoryBytes: number;
  /** Absent in a browser, where nothing is traced. */
  readonly tracing?: {
    createTaps(clock: Clock, options: TraceOptions): Promise<Taps>;
    receive(port: Port): { message: Envelope[] } | undefined;
  };
}

const PROGRESS_INTERVAL_MS = 50;

export class JobRuntime {
  private readonly config: JobConfig;
  private readonly environment: ThreadEnvironment;
  private readonly emit: (event: JobEvent) => void;
  private readonly clock: Clock;
  private readonly host: Host;
  private readonly transport: ThreadTransport;
  private taps: Taps | null = null;
  private hostDriver: HostDriver | null = null;
  private coordinator: Coordinator | null = null;
  private coordinatorDriver: CoordinatorDriver | null = null;
  private closed = false;

  constructor(config: JobConfig, environment: ThreadEnvironment, emit: (event: JobEvent) => void) {
    this.config = config;
    this.environment = environment;
    this.emit = emit;
    this.clock = () => processTimeMs() - config.startedAtMs;
    const isOutOfTime = (): boolean => config.timeLimitMs !== Infinity && this.clock() >= config.timeLimitMs;
    this.host = new Host(hostOfThread(config.thread), () => this.isCancelled() || isOutOfTime());
    this.transport = new ThreadTransport(
      config.ports,
      (actor) => this.host.hostOf(actor),
      (envelopes) => this.guard(() => this.deliver(envelopes)),
    );
  }

  async start(): Promise<void> {
    try {
      if (this.config.traceSample !== null) await this.startTracing(this.config.traceSample);
      if (this.closed) return;
      this.startHost();
      if (this.config.job) this.startCoordinator(this.config.job);
      this.transport.listen();
    } catch (error) {
      this.fail(error);
    }
  }

  handle({ kind }: JobCommand): void {
    this.guard(() => {
      if (kind === 'close') this.close();
      else if (kind === 'flush') this.flush();
      else if (kind === 'askBest') this.sendBest();
      else if (kind === 'cancel') {
        Atomics.store(this.config.cancelled, 0, 1);
        this.coordinatorDriver?.cancel();
      }
    });
  }

  private async startTracing(sample: number): Promise<void> {
    // Text crosses threads several times faster than objects do.
    const onEvents = (batch: readonly TraceEvent[]): void => this.emit({ kind: 'events', json: JSON.stringify(batch) });
    this.taps = (await this.environment.tracing?.createTaps(this.clock, { sample, onEvents })) ?? null;
  }

  /** The drivers call the actors from timers, where nothing could tell whose error it is, so each entry is guarded. */
  private startHost(): void {
    const entry = this.taps?.onHost(this.host) ?? this.host;
    this.hostDriver = new HostDriver(this.host, this.clock, this.send, {
      receive: (envelope) => this.guard(() => entry.receive(envelope)) ?? [],
      step: () => this.guard(() => entry.step()) ?? [],
    });
  }

  private startCoordinator(job: Job): void {
    const { clock, emit, config } = this;
    const shouldStop = (): boolean => this.isCancelled();
    const { memoryBytes } = this.environment;
    const setup = setUp(job, { threads: config.ports.length, memoryBytes, elapsedMs: clock, shouldStop });
    const coordinator = new Coordinator(setup, { retryMs: Infinity });
    const sendSnapshot = throttledSnapshots(coordinator, job, (snapshot) => emit({ kind: 'snapshot', snapshot }));
    let reportedAtMs = -Infinity;
    const report = (): void => {
      if (clock() < reportedAtMs + PROGRESS_INTERVAL_MS && !coordinator.outcome) return;
      reportedAtMs = clock();
      if (config.sendsProgress) emit({ kind: 'progress', progress: coordinator.progress });
      if (config.sendsSnapshots) sendSnapshot();
    };
    const entry = this.taps?.onCoordinator(coordinator) ?? coordinator;
    this.coordinator = coordinator;
    this.coordinatorDriver = new CoordinatorDriver(
      coordinator,
      clock,
      this.send,
      {
        onGeneration: report,
        onOutcome: (outcome) =>
          this.guard(() => {
            // A job that needed no search still reports once.
            if (reportedAtMs === -Infinity) report();
            emit({ kind: 'outcome', outcome });
          }),
      },
      {
        place: (...args) => entry.place(...args),
        receive: (envelope) => entry.receive(envelope),
        stop: (reason) => entry.stop(reason),
        tick: (...args) => this.guard(() => entry.tick(...args)) ?? [],
      },
    );
    const hosts = config.ports.map((_, thread) => ({ address: hostOfThread(thread), maxActors: Infinity }));
    this.coordinatorDriver.place(hosts, 1);
    if (this.isCancelled()) this.coordinatorDriver.cancel();
    if (config.sendsSnapshots) sendSnapshot();
  }

  private readonly send = (envelopes: readonly Envelope[]): void => this.guard(() => this.transport.send(envelopes));

  private deliver(envelopes: readonly Envelope[]): void {
    this.hostDriver?.deliver(envelopes.filter(({ to }) => to !== 'coordinator'));
    this.coordinatorDriver?.deliver(envelopes.filter(({ to }) => to === 'coordinator'));
  }

  private sendBest(): void {
    if (this.coordinator) this.emit({ kind: 'best', snapshot: snapshotOf(this.coordinator, this.isClosedTour) });
  }

  private get isClosedTour(): boolean {
    return this.config.job?.ends.closed ?? true;
  }

  private flush(): void {
    const { tracing } = this.environment;
    if (tracing) this.transport.drain(tracing.receive);
    this.taps?.flush();
    this.emit({ kind: 'flushed' });
  }

  private isCancelled(): boolean {
    return Atomics.load(this.config.cancelled, 0) !== 0;
  }

  /** Runs the action unless the job is closed. If it throws, the job fails. */
  private guard<Result>(action: () => Result): Result | undefined {
    try {
      return this.closed ? undefined : action();
    } catch (error) {
      return void this.fail(error);
    }
  }

  private fail(error: unknown): void {
    this.close();
    // The driver that met the error may set its timer again before it returns.
    queueMicrotask(() => this.close());
    this.emit({ kind: 'failure', error: serializeError(error) });
  }

  private close(): void {
    this.closed = true;
    this.host.halted = true;
    this.hostDriver?.close();
    this.coordinatorDriver?.close();
    for (const port of this.config.ports) port?.close();
  }
}
