// The entry of a thread that sets up a job and runs its coordinator actor. After one job it can take another.
import { type MessagePort, parentPort } from 'node:worker_threads';
import { type Checkpoint, Coordinator, type Envelope, type Job, jobOf, type Outcome, setUp } from '@twintour/actors';
import { pack } from '@twintour/actors/codec';
import type { CoordinatorTap } from '@twintour/tracing';
import {
  availableMemoryBytes,
  CoordinatorDriver,
  processTimeMs,
  serializeError,
  snapshotOf,
} from '@twintour/transport';
import { Lookout } from '../../protocol/message-sampler.js';
import { unwrap, wrap } from '../../protocol/message-batch.js';
import { tapsFor } from '../../protocol/tracing.js';
import { CHECKPOINT, OUTCOME, REQUEST } from '../../store/object-formats.js';
import type { JobNews, JobOrder, Start } from './thread-messages.js';

const RETRY_MS = 400;
const STANDING_EVERY_MS = 100;

const parent = parentPort as MessagePort;
const tell = (news: JobNews, ...transfer: ArrayBufferLike[]): void =>
  parent.postMessage(news, transfer as ArrayBuffer[]);

class Run {
  private readonly id: string;
  private readonly closed: boolean;
  private readonly coordinator: Coordinator;
  private readonly tap: CoordinatorTap | undefined;
  private readonly lookout: Lookout;
  private readonly driver: CoordinatorDriver;
  private standingTimer: NodeJS.Timeout | undefined;

  constructor(start: Start) {
    const clock = (): number => processTimeMs() - start.startedAtMs;
    const { problem, options } = REQUEST.read(start.request);
    const job = jobOf(problem, options, start.seed);
    this.id = start.id;
    this.closed = job.ends.closed;
    this.coordinator = coordinatorOf(job, start, clock);
    const publish = (subject: string, bytes: Uint8Array): void => tell({ kind: 'events', subject, bytes });
    this.lookout = new Lookout(start.id, publish);
    this.tap = tapsFor(start.tracing, publish)?.onCoordinator(this.coordinator);
    const events = {
      onGeneration: () => this.tellStandingSoon(),
      onOutcome: (outcome: Outcome) => this.finish(outcome),
    };
    this.driver = new CoordinatorDriver(this.coordinator, clock, (envelopes) => this.send(envelopes), events, this.tap);
  }

  obey(order: JobOrder): void {
    const { coordinator, driver } = this;
    if (order.kind === 'start') {
      driver.deliver([]);
      if (!coordinator.outcome) this.tellStanding();
    } else if (order.kind === 'mail') {
      const envelopes = unwrap(order.parcel, (subject, cause) => tell({ kind: 'dropped', subject, cause }));
      for (const envelope of envelopes) this.lookout.see(envelope);
      driver.deliver(envelopes);
    } else if (order.kind === 'place') driver.place(order.hosts, order.epoch);
    else if (order.kind === 'alert') this.lookout.alert();
    else if (order.kind === 'cancel') driver.cancel();
    else if (order.kind === 'checkpoint') {
      const bytes = CHECKPOINT.write(coordinator.checkpoint as Checkpoint);
      tell({ kind: 'checkpoint', bytes }, bytes.buffer);
    } else tell({ kind: 'glimpse', replyTo: order.replyTo, bytes: pack(snapshotOf(coordinator, this.closed)) });
  }

  private send(envelopes: readonly Envelope[]): void {
    const parcel = wrap(this.id, envelopes);
    this.tap?.recorder.published(parcel.subjects.length, parcel.buffer.byteLength);
    tell({ kind: 'mail', parcel }, parcel.buffer);
  }

  private tellStandingSoon(): void {
    this.standingTimer ??= setTimeout(() => this.tellStanding(), STANDING_EVERY_MS);
  }

  private tellStanding(): void {
    const { progress, generation, retries } = this.coordinator;
    clearTimeout(this.standingTimer);
    this.standingTimer = undefined;
    tell({ kind: 'standing', standing: { progress, generation, retries } });
  }

  private finish(outcome: Outcome): void {
    run = null;
    this.tellStanding();
    tell({ kind: 'outcome', bytes: OUTCOME.write(outcome), cancelled: outcome.stopReason === 'cancelled' });
  }
}

function coordinatorOf(job: Job, start: Start, clock: () => number): Coordinator {
  const checkpoint = start.checkpoint ? CHECKPOINT.read(start.checkpoint) : undefined;
  // A set-up that gave up would lose the checkpoint's best tour, so a resumed one is never hurried.
  const urgency = checkpoint
    ? { elapsedMs: () => 0, shouldStop: () => false }
    : { elapsedMs: clock, shouldStop: () => Atomics.load(start.cancelled, 0) !== 0 };
  const resources = { threads: start.threads, memoryBytes: availableMemoryBytes(), ...urgency };
  const setup = setUp(job, resources, checkpoint);
  return new Coordinator(setup, { retryMs: RETRY_MS, checkpoint });
}

let run: Run | null = null;

process.on('uncaughtException', (error) => tell({ kind: 'failure', thrown: serializeError(error) }));

parent.on('message', (order: JobOrder) => {
  if (order.kind === 'start') run = new Run(order);
  run?.obey(order);
});
