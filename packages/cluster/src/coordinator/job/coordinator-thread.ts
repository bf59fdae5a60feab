// The entry point of the thread that sets up a job and runs its coordinator actor. The thread can be reused for another
// job.
import { type MessagePort, parentPort } from 'node:worker_threads';
import {
  type Checkpoint,
  Coordinator,
  checkPassable,
  type Envelope,
  type Job,
  jobOf,
  type Outcome,
  setUp,
} from '@twintour/actors';
import { pack } from '@twintour/actors/codec';
import type { CoordinatorTap } from '@twintour/tracing';
import {
  availableMemoryBytes,
  CoordinatorDriver,
  processTimeMs,
  serializeError,
  snapshotOf,
} from '@twintour/transport';
import { decodeBatch, encodeBatch } from '../../protocol/message-batch.js';
import { MessageSampler } from '../../protocol/message-sampler.js';
import { tapsFor } from '../../protocol/tracing.js';
import { CHECKPOINT, OUTCOME, REQUEST } from '../../store/object-formats.js';
import type { JobCommand, JobEvent, JobStatus, StartCommand } from './thread-messages.js';

const RETRY_MS = 400;
const STATUS_INTERVAL_MS = 100;

const parent = parentPort as MessagePort;
const emit = (event: JobEvent, ...transfer: ArrayBufferLike[]): void =>
  parent.postMessage(event, transfer as ArrayBuffer[]);

class CoordinatorRun {
  private readonly id: string;
  private readonly closed: boolean;
  private readonly coordinator: Coordinator;
  private readonly tap: CoordinatorTap | undefined;
  private readonly sampler: MessageSampler;
  private readonly driver: CoordinatorDriver;
  private statusTimer: NodeJS.Timeout | undefined;

  constructor(start: StartCommand) {
    const clock = (): number => processTimeMs() - start.startedAtMs;
    const { problem, options } = REQUEST.read(start.request);
    const job = jobOf(problem, options, start.seed);
    this.id = start.id;
    this.closed = job.ends.closed;
    this.coordinator = coordinatorOf(job, start, clock);
    const publish = (subject: string, bytes: Uint8Array): void => emit({ kind: 'publish', subject, bytes });
    this.sampler = new MessageSampler(start.id, publish);
    this.tap = tapsFor(start.tracing, publish)?.onCoordinator(this.coordinator);
    const events = {
      onGeneration: () => {
        this.sampler.recordProgress(this.coordinator);
        this.emitStatusSoon();
      },
      onOutcome: (outcome: Outcome) => {
        // Throwing fails the job, with the message that names the missing legs.
        checkPassable(problem, job.ends, outcome.route);
        this.finish(outcome);
      },
    };
    this.driver = new CoordinatorDriver(this.coordinator, clock, (envelopes) => this.send(envelopes), events, this.tap);
  }

  handle(command: JobCommand): void {
    const { coordinator, driver } = this;
    if (command.kind === 'start') {
      driver.deliver([]);
      if (!coordinator.outcome) this.emitStatus();
    } else if (command.kind === 'messages') {
      const envelopes = decodeBatch(command.batch, (subject, cause) => emit({ kind: 'dropped', subject, cause }));
      for (const envelope of envelopes) this.sampler.record(envelope);
      driver.deliver(envelopes);
    } else if (command.kind === 'place') driver.place(command.hosts, command.epoch);
    else if (command.kind === 'enableSampling') this.sampler.enableSampling();
    else if (command.kind === 'cancel') driver.cancel();
    else if (command.kind === 'checkpoint') {
      const bytes = CHECKPOINT.write(coordinator.checkpoint as Checkpoint);
      emit({ kind: 'checkpoint', bytes }, bytes.buffer);
    } else emit({ kind: 'snapshot', replyTo: command.replyTo, bytes: pack(snapshotOf(coordinator, this.closed)) });
  }

  private send(envelopes: readonly Envelope[]): void {
    const batch = encodeBatch(this.id, envelopes);
    this.tap?.recorder.published(batch.subjects.length, batch.buffer.byteLength);
    emit({ kind: 'messages', batch }, batch.buffer);
  }

  private emitStatusSoon(): void {
    this.statusTimer ??= setTimeout(() => this.emitStatus(), STATUS_INTERVAL_MS);
  }

  private emitStatus(): void {
    emit({ kind: 'status', status: this.takeStatus() });
  }

  private takeStatus(): JobStatus {
    const { progress, generation, revision, retries, roomNeeded } = this.coordinator;
    clearTimeout(this.statusTimer);
    this.statusTimer = undefined;
    return { progress, generation, revision, retries, roomNeeded };
  }

  private finish(outcome: Outcome): void {
    run = null;
    this.sampler.flush();
    emit({
      kind: 'outcome',
      status: this.takeStatus(),
      bytes: OUTCOME.write(outcome),
      cancelled: outcome.stopReason === 'cancelled',
    });
  }
}

function coordinatorOf(job: Job, start: StartCommand, clock: () => number): Coordinator {
  const checkpoint = start.checkpoint ? CHECKPOINT.read(start.checkpoint) : undefined;
  // An interrupted set-up would lose the checkpoint's best tour, so a resumed job's set-up is never interrupted.
  const stopRules = checkpoint
    ? { elapsedMs: () => 0, shouldStop: () => false }
    : { elapsedMs: clock, shouldStop: () => Atomics.load(start.cancelled, 0) !== 0 };
  const resources = { threads: start.threads, memoryBytes: availableMemoryBytes(), ...stopRules };
  const setup = setUp(job, resources, checkpoint);
  return new Coordinator(setup, { retryMs: RETRY_MS, checkpoint });
}

let run: CoordinatorRun | null = null;

process.on('uncaughtException', (error) => emit({ kind: 'failure', thrown: serializeError(error) }));

parent.on('message', (command: JobCommand) => {
  if (command.kind === 'start') run = new CoordinatorRun(command);
  run?.handle(command);
});
