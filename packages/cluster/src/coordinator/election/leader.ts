// The coordinator that holds the lease, for one term. It tracks the workers and runs the jobs in the store.

import {
  type Assignments,
  type Crash,
  type Heartbeat,
  readCrash,
  readHeartbeat,
  toJson,
} from '../../protocol/control-messages.js';
import { SUBJECTS } from '../../protocol/subjects.js';
import { HEARTBEAT_MS } from '../../protocol/timing.js';
import { isFinished, type JobView } from '../../protocol/views.js';
import type { StoreUsage } from '../../store/admission.js';
import { JobIndex } from '../../store/job-index.js';
import type { StoredRecord } from '../../store/job-store.js';
import type { CoordinatorContext, LeaderContext } from '../context.js';
import { GarbageCollector } from '../garbage-collector.js';
import { JobRun } from '../job/job-run.js';
import { type Member, Membership } from '../scheduling/membership.js';
import { jobsToStart } from '../scheduling/schedule.js';

const TICKS_PER_USAGE_READ = 10;

export class Leader {
  readonly term: number;
  readonly membership = new Membership();
  readonly index: JobIndex;
  /** For metrics. Null until it is first read. */
  storeUsage: StoreUsage | null = null;
  private readonly context: LeaderContext;
  private readonly garbageCollector: GarbageCollector;
  private readonly runs = new Map<string, JobRun>();
  private readonly unsubscribes: (() => void)[];
  private readonly timer = setInterval(() => this.tick(), HEARTBEAT_MS);
  private reading: 'idle' | 'busy' | 'again' = 'idle';
  private acceptsJobs = true;
  private ticks = 0;

  constructor(context: CoordinatorContext, term: number) {
    const { broker } = context;
    this.term = term;
    this.context = {
      ...context,
      term,
      membership: this.membership,
      workersFor: (own) => this.workersFor(own),
      publishAssignments: () => this.publishAssignments(),
      isQuarantineBusy: (own) => [...this.runs.values()].some((run) => run !== own && run.isRunningInQuarantine),
    };
    this.index = new JobIndex(context.store.records);
    this.garbageCollector = new GarbageCollector(context, this.index);
    this.unsubscribes = [
      broker.subscribe(SUBJECTS.heartbeat, (bytes) => this.onHeartbeat(readHeartbeat(bytes))),
      broker.subscribe(SUBJECTS.crash, (bytes) => this.onCrash(readCrash(bytes))),
      // Receiving its own message proves that the leader could have received a silent worker's heartbeats too.
      broker.subscribe(SUBJECTS.assignments, () => this.dropSilentWorkers()),
      broker.subscribe(SUBJECTS.queueChanged, () => void this.readQueue()),
      broker.subscribe(SUBJECTS.workers, (_bytes, _subject, replyTo) => {
        if (replyTo) broker.publish(replyTo, toJson(this.membership.workers.map(({ hosts, ...view }) => view)));
      }),
    ];
    this.tick();
  }

  get running(): JobView[] {
    return Array.from(this.runs.values(), ({ view }) => view);
  }

  async handOver(): Promise<void> {
    this.acceptsJobs = false;
    await Promise.all(Array.from(this.runs.values(), (run) => run.handOver()));
    this.stepDown();
  }

  stepDown(): void {
    this.acceptsJobs = false;
    clearInterval(this.timer);
    for (const unsubscribe of this.unsubscribes.splice(0)) unsubscribe();
    for (const run of this.runs.values()) run.end();
    this.runs.clear();
  }

  private tick(): void {
    this.publishAssignments();
    for (const id of this.membership.overdue) void this.probe(id);
    for (const run of this.runs.values()) run.tick();
    // Polls in case a notification was lost.
    void this.readQueue();
    if (this.ticks++ % TICKS_PER_USAGE_READ === 0) this.readUsage().catch((error) => this.logOutage(error));
    this.garbageCollector.sweepIfDue(Date.now()).catch((error) => this.logOutage(error));
  }

  private async readUsage(): Promise<void> {
    const { store, storeSettings } = this.context;
    this.storeUsage = await store.usage();
    const { bytes, limitBytes } = this.storeUsage;
    const { maxBytes } = storeSettings;
    // A client may have set the default limit at the same moment, or the store was too full for a lower limit.
    if (maxBytes !== undefined && maxBytes !== limitBytes && bytes < maxBytes / 2) await store.ensure(storeSettings);
  }

  private workersFor(own: unknown): Member[] {
    const others = [...this.runs.values()].filter((run) => run !== own);
    return this.membership.workers.map((worker) => {
      const reservedBytes = others.reduce((sum, run) => sum + (run.reservations.get(worker.id) ?? 0), 0);
      return worker.memoryBytes === null ? worker : { ...worker, memoryBytes: worker.memoryBytes - reservedBytes };
    });
  }

  private publishAssignments(): void {
    const jobs = Array.from(this.runs.values(), ({ assignment }) => assignment).filter(({ hosts }) => hosts.length > 0);
    this.context.broker.publish(SUBJECTS.assignments, toJson({ term: this.term, jobs } satisfies Assignments));
  }

  private onHeartbeat(heartbeat: Heartbeat): void {
    const change = this.membership.onHeartbeat(heartbeat);
    if (!change) return;
    this.context.log.info({ worker: heartbeat.worker, machine: heartbeat.machine }, `A worker has ${change}.`);
    this.reconcile();
    void this.readQueue();
  }

  private onCrash({ job, epoch, cause, code }: Crash): void {
    const run = this.runs.get(job);
    if (run?.placement.epoch !== epoch) return;
    run.crashed(`a host failed: ${cause.replace(/\.$/, '')}`, code);
    this.reconcile();
  }

  /** A killed worker's connection closes at once, so a probe detects it sooner than the heartbeat timeout does. */
  private async probe(worker: string): Promise<void> {
    if (!(await this.context.broker.hasNoSubscribers(SUBJECTS.presence(worker), HEARTBEAT_MS))) return;
    this.membership.disconnected(worker);
    this.dropSilentWorkers();
  }

  private dropSilentWorkers(): void {
    const lost = this.membership.advanceClock(performance.now());
    for (const { id, machine, hosts } of lost) {
      this.context.log.warn({ worker: id, machine }, 'A worker has gone silent.');
      for (const run of this.runs.values()) {
        if (!hosts.some(({ address }) => run.placement.hosts.includes(address))) continue;
        run.crashed(`the worker on ${machine} went silent, perhaps because it ran out of memory`);
      }
    }
    this.reconcile();
  }

  private reconcile(): void {
    for (const run of this.runs.values()) run.reconcile();
  }

  /** Calls that arrive during one read are coalesced into one more read. */
  private async readQueue(): Promise<void> {
    const wasIdle = this.reading === 'idle';
    this.reading = 'again';
    if (!wasIdle) return;
    while (this.reading === 'again' && this.acceptsJobs) {
      this.reading = 'busy';
      await this.index.refresh(false).then(
        () => this.startJobs(),
        (error) => this.logOutage(error),
      );
    }
    this.reading = 'idle';
  }

  private startJobs(): void {
    if (!this.acceptsJobs) return;
    const { runs, membership, context } = this;
    const unfinished = this.index.records.filter((record) => !isFinished(record) && record.term <= this.term);
    const limits = { maxJobs: context.maxJobs, memoryBytes: context.memoryBytes };
    for (const { id } of jobsToStart(unfinished, (id) => runs.has(id), membership.workers, limits)) {
      const run = new JobRun(context, this.index.byId.get(id) as StoredRecord);
      runs.set(id, run);
      void run.ended.then(() => this.forget(id, run));
    }
    for (const { id, cancelRequested } of unfinished) if (cancelRequested) runs.get(id)?.cancel();
  }

  private async forget(id: string, { stored, placement }: JobRun): Promise<void> {
    if (!this.runs.delete(id) || !this.acceptsJobs) return;
    if (placement.epoch > 0) this.publishAssignments();
    if (isFinished(stored.record)) {
      this.index.put(stored);
      this.reconcile();
      this.startJobs();
    }
    // A job that was released unfinished waits for the next tick, so that a lasting fault cannot cause a busy loop.
    else if ((await this.context.store.find(id).catch(() => undefined)) === null) this.index.byId.delete(id);
  }

  private logOutage(error: Error): void {
    this.context.log.debug({ cause: error.message }, 'The queue could not be read.');
  }
}
