// One job under one leader. It connects the job's coordinator thread to the store, the broker and the workers.
import { once } from 'node:events';
import type { HostCapacity } from '@twintour/actors';
import { processTimeMs } from '@twintour/transport';
import type { Logger } from 'pino';
import { type JobAssignment, type Tracing, toJson } from '../../protocol/control-messages.js';
import { Inbox } from '../../protocol/message-bus.js';
import { mailboxSubject, SUBJECTS } from '../../protocol/subjects.js';
import type { JobFailure, JobView } from '../../protocol/views.js';
import { type JobRecord, viewOf } from '../../store/job-record.js';
import type { StoredRecord } from '../../store/job-store.js';
import { hasCode } from '../../store/retry.js';
import type { LeaderContext } from '../context.js';
import { coordinatorMemoryFailure, fitToMemory, reservationsOf } from '../scheduling/memory.js';
import { MEMORY_IN_USE, placementPendingReason } from '../scheduling/pending-reason.js';
import { PlacementReconciler } from '../scheduling/placement-reconciler.js';
import { hostsFor } from '../scheduling/schedule.js';
import { Checkpointer } from './checkpointer.js';
import { CrashLoopDetector, MAX_CRASHES } from './crash-loop-detector.js';
import { FencedJobWriter } from './fenced-job-writer.js';
import type { JobEvent, JobStatus } from './thread-messages.js';
import type { JobThread } from './thread-pool.js';

/** A thread that has held a larger job is ended, which gives its memory back. */
const CITIES_FOR_REUSE = 10_000;
/** A job this small is set up within milliseconds, and often solved by then, so its claim needs no write of its own. */
const CITIES_FOR_DEFERRED_CLAIM = 100;
const ROOM_FOR_RESULT = "room in the broker's storage for its result: remove finished jobs";

export class JobRun {
  readonly placement: PlacementReconciler;
  /** Resolves once this leader has released the job, finished or not. */
  readonly ended: Promise<unknown>;
  /** The bytes of memory that the job holds on each worker, by the worker's id. */
  reservations = new Map<string, number>();
  private readonly leader: LeaderContext;
  private readonly log: Logger;
  private readonly writer: FencedJobWriter;
  private readonly checkpoints: Checkpointer;
  private readonly ending = new AbortController();
  private readonly cancelled = new Int32Array(new SharedArrayBuffer(4));
  private readonly unsubscribes: (() => void)[] = [];
  private crashLoop: CrashLoopDetector;
  /** Null before the job is loaded, and once it is over. */
  private thread: JobThread | null = null;
  /** Null until set-up is over. */
  private status: JobStatus | null = null;
  private waitingFor: string | null = null;
  private isUnsaved = false;

  constructor(leader: LeaderContext, stored: StoredRecord) {
    const { record } = stored;
    this.leader = leader;
    this.log = leader.log.child({ job: record.id });
    this.ended = once(this.ending.signal, 'abort');
    this.writer = new FencedJobWriter(leader.store, stored, leader.term, this.ending.signal);
    this.checkpoints = new Checkpointer(this.writer, this.log, () => this.thread?.send({ kind: 'checkpoint' }));
    this.placement = new PlacementReconciler(this.writer, (hosts) => this.place(hosts));
    this.crashLoop = new CrashLoopDetector(record);
    this.runInBackground(this.start());
  }

  get stored(): StoredRecord {
    return this.writer.stored;
  }

  get view(): JobView {
    return viewOf({ ...this.writer.record, state: 'running', ...this.fields });
  }

  get isRunningInQuarantine(): boolean {
    return this.crashLoop.isQuarantined && this.placement.wantsHosts;
  }

  get assignment(): JobAssignment {
    const { id: job, cities, timeLimitMs, startedAtMs } = this.writer.record;
    const remainingMs = timeLimitMs === null || startedAtMs === null ? null : startedAtMs + timeLimitMs - Date.now();
    const hosts = this.thread ? this.placement.hosts : [];
    return { job, cities, remainingMs, epoch: this.placement.epoch, hosts, tracing: this.tracing };
  }

  /** Places the actors again if the workers have changed. */
  reconcile(): void {
    if (!this.thread || !this.status) return;
    const { memory } = this.writer.record;
    const actors = this.status.roomNeeded;
    const { isQuarantined } = this.crashLoop;
    const workers = fitToMemory(this.leader.workersFor(this), actors, memory);
    const waitingFor =
      placementPendingReason(actors, memory, this.leader.membership.workers) ??
      (workers ? null : MEMORY_IN_USE) ??
      (isQuarantined && this.leader.isQuarantineBusy(this) ? 'its turn to run alone after crashes' : null);
    const hosts = workers && !waitingFor ? hostsFor(actors, workers, isQuarantined) : [];
    if (this.placement.wouldMove(hosts)) this.reservations = reservationsOf(hosts, workers ?? [], actors, memory);
    this.runInBackground(this.placement.reconcile(hosts));
    this.setPendingReason(waitingFor);
  }

  /** Writes the checkpoint and the progress, if they are due. */
  tick(): void {
    if (!this.thread || !this.status) return;
    if (this.checkpoints.isDue) this.runInBackground(this.checkpoints.save(this.status.revision));
    if (this.isUnsaved) this.runInBackground(this.writer.write(() => this.fields));
    this.isUnsaved = false;
  }

  /** Reports that hosts of the current epoch have failed. It counts as one crash, however many they are. */
  crashed(cause: string, code?: string): void {
    if (!this.thread || !this.placement.invalidate()) return;
    this.crashLoop.crashedIn(this.status?.revision ?? 0);
    this.isUnsaved = true;
    this.log.warn({ cause, ...this.crashLoop.fields }, 'The job has lost actors.');
    if (this.crashLoop.hasFailed) this.runInBackground(this.giveUp(cause, code));
  }

  cancel(): void {
    Atomics.store(this.cancelled, 0, 1);
    this.thread?.send({ kind: 'cancel' });
  }

  /** Writes a checkpoint and releases the job, so that the next leader repeats almost no work. */
  handOver(): Promise<unknown> {
    const release = async (): Promise<void> => {
      if (this.thread && this.status) await this.checkpoints.save(this.status.revision);
      await this.writer.write(() => ({ ...this.fields, runner: null }));
      this.end();
    };
    this.runInBackground(release());
    return this.ended;
  }

  end(): void {
    this.stopThread(false);
    this.ending.abort();
  }

  private get tracing(): Tracing | undefined {
    const { trace, startedAtMs } = this.writer.record;
    return trace && startedAtMs !== null ? { ...trace, startedAtMs } : undefined;
  }

  private get fields(): Partial<JobRecord> {
    const progress = this.status?.progress ?? this.writer.record.progress;
    return { progress, waitingFor: this.waitingFor, ...this.crashLoop.fields };
  }

  private async start(): Promise<void> {
    const { writer, leader, cancelled } = this;
    const { state, memory } = writer.record;
    if (state === 'queued' && writer.record.cities <= CITIES_FOR_DEFERRED_CLAIM) writer.claimWithNextWrite(leader.id);
    else await writer.claim(leader.id);
    // The figure is an estimate, so a job that has run before is given its chance on a smaller coordinator.
    const tooLarge = state === 'queued' && coordinatorMemoryFailure(memory, leader.memoryBytes);
    if (tooLarge) return this.fail(tooLarge);
    this.crashLoop = new CrashLoopDetector(writer.record);
    if (this.crashLoop.hasFailed) return this.giveUp('its coordinator went silent');
    const [request, checkpoint] = await Promise.all([writer.readRequest(), writer.readCheckpoint(this.log)]);
    if (this.ending.signal.aborted) return;

    const { id, seed, cities, cancelRequested } = writer.record;
    const startedAtMs = processTimeMs() - (Date.now() - (writer.record.startedAtMs as number));
    const threads = Math.max(1, leader.membership.workers.flatMap(({ hosts }) => hosts).length);
    const thread = leader.pool.take((event) => this.handleThreadEvent(event));
    const inbox = new Inbox((batch) => thread.send({ kind: 'messages', batch }));
    this.thread = thread;
    this.unsubscribes.push(
      leader.bus.forward(mailboxSubject(id, 'coordinator'), () => inbox),
      leader.broker.subscribe(SUBJECTS.enableSampling(id), () => thread.send({ kind: 'enableSampling' })),
      leader.broker.subscribe(SUBJECTS.snapshot(id), (_bytes, _subject, replyTo) => {
        if (replyTo && this.status) thread.send({ kind: 'snapshot', replyTo });
        else if (replyTo) leader.broker.publish(replyTo, new Uint8Array(0));
      }),
    );
    if (cancelRequested) Atomics.store(cancelled, 0, 1);
    thread.send({
      kind: 'start',
      id,
      seed,
      request,
      checkpoint,
      startedAtMs,
      threads,
      cancelled,
      tracing: this.tracing,
    });
    if (cancelled[0]) this.cancel();
    this.log.info({ cities }, checkpoint ? 'Resumed the job from a checkpoint.' : 'Started the job.');
    this.publishStatus();
  }

  private setPendingReason(waitingFor: string | null): void {
    if (waitingFor === this.waitingFor) return;
    this.waitingFor = waitingFor;
    if (waitingFor) this.log.warn(`The job is waiting for ${waitingFor}.`);
    this.publishStatus();
    this.runInBackground(this.writer.write(() => this.fields));
  }

  private place(hosts: readonly HostCapacity[]): void {
    const { epoch } = this.placement;
    if (!this.thread) return;
    // The assignments go first, because a worker accepts messages only for the hosts that they include.
    this.leader.publishAssignments();
    this.thread.send({ kind: 'place', hosts, epoch });
    this.publishStatus();
    if (hosts.length > 0)
      this.log.info({ epoch, hosts: hosts.length, actors: this.status?.progress.actors }, 'Placed the actors.');
  }

  private handleThreadEvent(event: JobEvent): void {
    const { bus, broker } = this.leader;
    if (event.kind === 'messages') bus.send(event.batch);
    else if (event.kind === 'status') this.updateStatus(event.status);
    else if (event.kind === 'publish') broker.publish(event.subject, event.bytes);
    else if (event.kind === 'dropped') bus.dropped(this.log, event.subject, event.cause);
    else if (event.kind === 'checkpoint') this.checkpoints.receive(event.bytes);
    else if (event.kind === 'snapshot') broker.publish(event.replyTo, event.bytes);
    else if (event.kind === 'failure') this.runInBackground(this.fail(event.thrown));
    else {
      this.recordStatus(event.status);
      this.runInBackground(this.finish({ state: event.cancelled ? 'cancelled' : 'done' }, event.bytes));
    }
  }

  private updateStatus(status: JobStatus): void {
    this.recordStatus(status);
    this.publishStatus();
    this.reconcile();
  }

  private recordStatus(status: JobStatus): void {
    const { totals } = this.leader;
    const before = this.status ?? status;
    totals.generations += status.generation - before.generation;
    totals.retries += status.retries - before.retries;
    this.status = status;
    this.isUnsaved = true;
    this.crashLoop.reached(status.revision);
  }

  private publishStatus(view = this.view): void {
    // Clients must not hear that a job runs while its record says that it is queued.
    if (this.writer.isClaimWritten) this.leader.broker.publish(SUBJECTS.jobStatus(view.id), toJson(view));
  }

  private giveUp(cause: string, code?: string): Promise<void> {
    const message = `It crashed ${MAX_CRASHES} times in a row without getting any further. The last time, ${cause}.`;
    return this.fail({ code: code === 'OUT_OF_MEMORY' ? code : 'KEEPS_CRASHING', message });
  }

  private fail({ code, message }: JobFailure): Promise<void> {
    return this.finish({ state: 'failed', error: { code, message } });
  }

  private async finish(fields: Partial<JobRecord>, outcomeBytes?: Uint8Array): Promise<void> {
    this.stopThread(outcomeBytes !== undefined && this.writer.record.cities <= CITIES_FOR_REUSE);
    const onFull = (): void => this.setPendingReason(ROOM_FOR_RESULT);
    const outcome = outcomeBytes ? await this.writer.writeOutcome(outcomeBytes, onFull) : null;
    await this.writer.finish({ ...this.fields, ...fields, outcome });
    const { state, error, progress } = this.writer.record;
    this.publishStatus(viewOf(this.writer.record));
    this.log[error ? 'error' : 'info']({ state, best: progress?.best, cause: error?.message }, 'The job has finished.');
    this.end();
  }

  private stopThread(reusable: boolean): void {
    for (const unsubscribe of this.unsubscribes.splice(0)) unsubscribe();
    this.checkpoints.receive(null);
    this.thread?.release(reusable);
    this.thread = null;
    this.reservations.clear();
  }

  /** A damaged object fails the job. Any other error releases it: it stays in the store, and a leader resumes it. */
  private runInBackground(work: Promise<void>): void {
    work
      .catch((error) => (hasCode(error, 'DAMAGED') ? this.fail(error) : Promise.reject(error)))
      .catch((error) => {
        if (!this.ending.signal.aborted) this.log.warn({ cause: error.message }, 'Released the job.');
        this.end();
      });
  }
}
