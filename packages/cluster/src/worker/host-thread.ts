// The entry point of a worker's host thread. It runs one host for each job that it is given, and they share the thread.
import { type MessagePort, parentPort } from 'node:worker_threads';
import { type Envelope, Host } from '@twintour/actors';
import type { HostTap } from '@twintour/tracing';
import { HostDriver, processTimeMs, serializeError } from '@twintour/transport';
import { decodeBatch, encodeBatch, type MessageBatch } from '../protocol/message-batch.js';
import { MessageSampler } from '../protocol/message-sampler.js';
import { tapsFor } from '../protocol/tracing.js';
import { Outbox } from './outbox.js';
import type { AdmitCommand, HostCommand, HostEvent } from './thread-messages.js';

const parent = parentPort as MessagePort;
const emit = (event: HostEvent, transfer: ArrayBuffer[] = []): void => parent.postMessage(event, transfer);

/** A host that catches its own errors, so that one job's failure does not affect the others on the thread. */
class ClusterHost extends Host {
  readonly sampler: MessageSampler;
  private readonly driver: HostDriver;
  private readonly tap: HostTap | undefined;
  private readonly outbox = new Outbox();
  private readonly hostId: number;
  private readonly job: string;
  private readonly assigned: { epoch: number };
  private readonly newestEpoch: Int32Array;
  private isLockstep = false;

  constructor(hostId: number, { job, address, deadlineMs, epoch, tracing }: AdmitCommand) {
    const assigned = { epoch: 0 };
    super(address, () => Atomics.load(epoch, 0) > assigned.epoch || processTimeMs() >= deadlineMs);
    this.hostId = hostId;
    this.job = job;
    this.assigned = assigned;
    const publish = (subject: string, bytes: Uint8Array): void => emit({ hostId, kind: 'publish', subject, bytes });
    this.sampler = new MessageSampler(job, publish);
    this.tap = tapsFor(tracing, publish)?.onHost(this);
    this.driver = new HostDriver(this, processTimeMs, (envelopes) => this.send(envelopes), this.tap);
    this.newestEpoch = epoch;
  }

  deliver(batch: MessageBatch): void {
    const { hostId } = this;
    this.driver.deliver(decodeBatch(batch, (subject, cause) => emit({ hostId, kind: 'dropped', subject, cause })));
  }

  close(): void {
    this.driver.close();
    this.sampler.flush();
    this.tap?.recorder.flush();
  }

  override receive(envelope: Envelope): Envelope[] {
    // Without this check, a host that has no assignment yet would obey a deposed leader, even its `halt`.
    if (envelope.epoch < this.newestEpoch[0]) return [];
    this.sampler.record(envelope);
    if (envelope.message.kind === 'assign') this.isLockstep ||= envelope.message.spec?.pace === 'lockstep';
    const sent = this.guarded(() => {
      const isRetry = envelope.message.kind === 'advance' && envelope.to === this.address;
      if (isRetry && envelope.epoch > this.assigned.epoch) throw new Error('Its worker had dropped the job');
      return super.receive(envelope);
    });
    if (sent.some(({ message }) => message.kind === 'ready' && message.hasSpec)) {
      this.assigned.epoch = envelope.epoch;
      // Emitted before `ready`, so that the actors' subscriptions exist by the time the coordinator receives it.
      emit({ hostId: this.hostId, kind: 'actors', actors: this.actors });
    }
    return sent;
  }

  override step(): Envelope[] {
    return this.guarded(() => super.step());
  }

  private guarded(action: () => Envelope[]): Envelope[] {
    try {
      return action();
    } catch (error) {
      emit({ hostId: this.hostId, kind: 'crash', error: serializeError(error) });
      return super.receive({
        from: 'coordinator',
        to: 'hosts',
        epoch: Infinity,
        generation: 0,
        message: { kind: 'halt' },
      });
    }
  }

  private send(envelopes: readonly Envelope[]): void {
    // In lockstep no generation ends before this host is done, so its messages can be batched while it has work.
    const due = this.outbox.add(envelopes, this.isLockstep && this.canStep, processTimeMs());
    if (due.length === 0) return;
    const batch = encodeBatch(this.job, due);
    this.tap?.recorder.published(batch.subjects.length, batch.buffer.byteLength);
    emit({ hostId: this.hostId, kind: 'messages', batch }, [batch.buffer]);
  }
}

const hosts = new Map<number, ClusterHost>();

parent.on('message', (command: HostCommand) => {
  if (command.kind === 'admit') hosts.set(command.hostId, new ClusterHost(command.hostId, command));
  else if (command.kind === 'messages') hosts.get(command.hostId)?.deliver(command.batch);
  else if (command.kind === 'enableSampling') hosts.get(command.hostId)?.sampler.enableSampling();
  else {
    hosts.get(command.hostId)?.close();
    hosts.delete(command.hostId);
    emit({ hostId: command.hostId, kind: 'left' });
  }
});
