// The main thread's handle on one job's host: it owns the actors' subscriptions and relays messages to and from the
// host's thread.
import type { HostAddress } from '@twintour/actors';
import { processTimeMs } from '@twintour/transport';
import type { Logger } from 'pino';
import { type Crash, type JobAssignment, toJson } from '../protocol/control-messages.js';
import { Inbox } from '../protocol/message-bus.js';
import { mailboxSubject, SUBJECTS } from '../protocol/subjects.js';
import type { ServiceContext } from '../service/lifecycle.js';
import { ThreadHandle } from './thread-handle.js';
import { EVICTED, type HostEvent } from './thread-messages.js';

/** Above this, one step is long enough to hold up other jobs, so the job gets threads of its own. */
const CITIES_ON_SHARED_THREAD = 5000;

export class HostHandle {
  readonly inbox = new Inbox((batch) => this.thread.send({ hostId: this.hostId, kind: 'messages', batch }));
  readonly job: string;
  /** Set once the host has failed. */
  crash: Crash | null = null;
  private readonly context: ServiceContext;
  private readonly log: Logger;
  private readonly thread: ThreadHandle;
  private readonly ownsThread: boolean;
  private readonly isTraced: boolean;
  private readonly hostId: number;
  private readonly epoch = new Int32Array(new SharedArrayBuffer(4));
  private readonly subscriptions = new Map<number | 'hosts', () => void>();
  private readonly unsubscribeSampling: () => void;

  constructor(context: ServiceContext, assignment: JobAssignment, address: HostAddress, shared: ThreadHandle) {
    const { job, cities, remainingMs, tracing } = assignment;
    this.context = context;
    this.job = job;
    this.log = context.log.child({ job, host: address });
    this.ownsThread = cities > CITIES_ON_SHARED_THREAD;
    this.isTraced = tracing !== undefined;
    this.thread = this.ownsThread ? new ThreadHandle() : shared;
    const deadlineMs = processTimeMs() + (remainingMs ?? Infinity);
    const admission = { kind: 'admit', job, address, deadlineMs, epoch: this.epoch, tracing } as const;
    this.hostId = this.thread.admit(admission, (event) => this.handleEvent(event));
    this.subscribeTo(['hosts']);
    const enableSampling = { hostId: this.hostId, kind: 'enableSampling' } as const;
    this.unsubscribeSampling = context.broker.subscribe(SUBJECTS.enableSampling(job), () =>
      this.thread.send(enableSampling),
    );
  }

  get actors(): number {
    return this.subscriptions.size - 1;
  }

  /** Called for each assignment that includes this host. */
  renew({ epoch }: JobAssignment): void {
    if (epoch > this.epoch[0]) Atomics.store(this.epoch, 0, epoch);
    if (this.crash) this.context.broker.publish(SUBJECTS.crash, toJson(this.crash));
  }

  end(): void {
    Atomics.store(this.epoch, 0, EVICTED);
    this.subscribeTo([]);
    this.unsubscribeSampling();
    // The job's `halt` may have arrived together with the assignments that no longer include it.
    this.inbox.flush();
    this.thread.evict(this.hostId);
    if (this.ownsThread && !this.isTraced) void this.thread.end();
  }

  private handleEvent(event: HostEvent): void {
    const { bus, broker } = this.context;
    if (event.kind === 'publish') broker.publish(event.subject, event.bytes);
    else if (event.kind === 'left' || this.epoch[0] === EVICTED) this.handleEventAfterEnd(event);
    else if (event.kind === 'messages') bus.send(event.batch);
    else if (event.kind === 'dropped') bus.dropped(this.log, event.subject, event.cause);
    else if (event.kind === 'actors') {
      this.subscribeTo(['hosts', ...event.actors]);
      const { actors } = event;
      this.log.info({ epoch: this.epoch[0], actor: actors[0], actors: actors.length }, 'Actors are listening.');
    } else if (!this.crash) {
      const { code, message: cause } = event.error;
      this.crash = { job: this.job, epoch: this.epoch[0], cause, code };
      this.log.error({ cause, code }, 'A host has failed.');
      broker.publish(SUBJECTS.crash, toJson(this.crash));
    }
  }

  /**
   * An evicted host's steps are cut short, so its messages are discarded. Only its trace events are still published.
   */
  private handleEventAfterEnd({ kind }: HostEvent): void {
    if (kind === 'left' && this.ownsThread) void this.thread.end();
  }

  private subscribeTo(addresses: readonly (number | 'hosts')[]): void {
    const wanted = new Set(addresses);
    for (const [address, unsubscribe] of this.subscriptions) {
      if (wanted.delete(address)) continue;
      unsubscribe();
      this.subscriptions.delete(address);
    }
    for (const address of wanted) {
      this.subscriptions.set(
        address,
        this.context.bus.forward(mailboxSubject(this.job, address), () => this.inbox),
      );
    }
  }
}
