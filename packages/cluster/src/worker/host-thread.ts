// The entry of a worker's solving thread. It runs a host for each job that it is given, and they take turns.
import { type MessagePort, parentPort } from 'node:worker_threads';
import { type Envelope, Host } from '@twintour/actors';
import type { HostTap } from '@twintour/tracing';
import { HostDriver, processTimeMs } from '@twintour/transport';
import { Lookout } from '../protocol/message-sampler.js';
import { type Parcel, unwrap, wrap } from '../protocol/message-batch.js';
import { tapsFor } from '../protocol/tracing.js';
import type { Admission, HostNews, HostOrder } from './thread-messages.js';
import { Outbox } from './outbox.js';

const parent = parentPort as MessagePort;
const tell = (news: HostNews, transfer: ArrayBuffer[] = []): void => parent.postMessage(news, transfer);

/** A host whose failure is its own job's alone. */
class Tenant extends Host {
  readonly lookout: Lookout;
  private readonly driver: HostDriver;
  private readonly tap: HostTap | undefined;
  private readonly outbox = new Outbox();
  private readonly tenant: number;
  private readonly job: string;
  private readonly assigned: { epoch: number };
  private readonly newestEpoch: Int32Array;
  private isLockstep = false;

  constructor(tenant: number, { job, address, deadlineMs, epoch, tracing }: Admission) {
    const assigned = { epoch: 0 };
    super(address, () => Atomics.load(epoch, 0) > assigned.epoch || processTimeMs() >= deadlineMs);
    this.tenant = tenant;
    this.job = job;
    this.assigned = assigned;
    const publish = (subject: string, bytes: Uint8Array): void => tell({ tenant, kind: 'events', subject, bytes });
    this.lookout = new Lookout(job, publish);
    this.tap = tapsFor(tracing, publish)?.onHost(this);
    this.driver = new HostDriver(this, processTimeMs, (envelopes) => this.send(envelopes), this.tap);
    this.newestEpoch = epoch;
  }

  open(parcel: Parcel): void {
    const { tenant } = this;
    this.driver.deliver(unwrap(parcel, (subject, cause) => tell({ tenant, kind: 'dropped', subject, cause })));
  }

  close(): void {
    this.driver.close();
    this.tap?.recorder.flush();
  }

  override receive(envelope: Envelope): Envelope[] {
    // A host that is yet to be assigned would take a deposed leader's word, even its `halt`.
    if (envelope.epoch < this.newestEpoch[0]) return [];
    this.lookout.see(envelope);
    if (envelope.message.kind === 'assign') this.isLockstep ||= envelope.message.spec?.pace === 'lockstep';
    const sent = this.guarded(() => {
      const isReminder = envelope.message.kind === 'advance' && envelope.to === this.address;
      if (isReminder && envelope.epoch > this.assigned.epoch) throw new Error('Its worker had dropped the job');
      return super.receive(envelope);
    });
    if (sent.some(({ message }) => message.kind === 'ready' && message.hasSpec)) {
      this.assigned.epoch = envelope.epoch;
      // Told ahead of the `ready`, so that the actors are listening by the time anyone hears it.
      tell({ tenant: this.tenant, kind: 'actors', actors: this.actors });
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
      tell({ tenant: this.tenant, kind: 'crash', cause: String(error) });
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
    // In lockstep no generation ends before this host is done, so its mail can wait while it has work.
    const due = this.outbox.add(envelopes, this.isLockstep && this.canStep, processTimeMs());
    if (due.length === 0) return;
    const parcel = wrap(this.job, due);
    this.tap?.recorder.published(parcel.subjects.length, parcel.buffer.byteLength);
    tell({ tenant: this.tenant, kind: 'mail', parcel }, [parcel.buffer]);
  }
}

const tenants = new Map<number, Tenant>();

parent.on('message', (order: HostOrder) => {
  if (order.kind === 'admit') tenants.set(order.tenant, new Tenant(order.tenant, order));
  else if (order.kind === 'mail') tenants.get(order.tenant)?.open(order.parcel);
  else if (order.kind === 'alert') tenants.get(order.tenant)?.lookout.alert();
  else {
    tenants.get(order.tenant)?.close();
    tenants.delete(order.tenant);
    tell({ tenant: order.tenant, kind: 'left' });
  }
});
