import type { HostAddress } from '@twintour/actors';
import { processTimeMs } from '@twintour/transport';
import type { Logger } from 'pino';
import type { Station } from '../service/lifecycle.js';
import { type Crash, type Posting, toJson } from '../protocol/control-messages.js';
import { Inbox } from '../protocol/message-bus.js';
import { mailbox, SUBJECTS } from '../protocol/subjects.js';
import { EVICTED, type HostNews } from './thread-messages.js';
import { SolvingThread } from './thread-handle.js';

/** Above this, one step is long enough to hold up other jobs, so the job gets threads of its own. */
const CITIES_ON_SHARED_THREAD = 5000;

/** One job's host on one of this worker's threads, and the subscriptions of its actors. */
export class Tenancy {
  readonly inbox = new Inbox((parcel) => this.thread.order({ tenant: this.tenant, kind: 'mail', parcel }));
  readonly job: string;
  /** Set once the host has failed. */
  crash: Crash | null = null;
  private readonly station: Station;
  private readonly log: Logger;
  private readonly thread: SolvingThread;
  private readonly ownsThread: boolean;
  private readonly isTraced: boolean;
  private readonly tenant: number;
  private readonly epoch = new Int32Array(new SharedArrayBuffer(4));
  private readonly subscriptions = new Map<number | 'hosts', () => void>();
  private readonly ignoreAlerts: () => void;

  constructor(station: Station, posting: Posting, address: HostAddress, shared: SolvingThread) {
    const { job, cities, remainingMs, tracing } = posting;
    this.station = station;
    this.job = job;
    this.log = station.log.child({ job, host: address });
    this.ownsThread = cities > CITIES_ON_SHARED_THREAD;
    this.isTraced = tracing !== undefined;
    this.thread = this.ownsThread ? new SolvingThread() : shared;
    const deadlineMs = processTimeMs() + (remainingMs ?? Infinity);
    const admission = { kind: 'admit', job, address, deadlineMs, epoch: this.epoch, tracing } as const;
    this.tenant = this.thread.admit(admission, (news) => this.hear(news));
    this.listenFor(['hosts']);
    const alert = { tenant: this.tenant, kind: 'alert' } as const;
    this.ignoreAlerts = station.broker.subscribe(SUBJECTS.alert(job), () => this.thread.order(alert));
  }

  get actors(): number {
    return this.subscriptions.size - 1;
  }

  /** The roll names this host. */
  renew({ epoch }: Posting): void {
    if (epoch > this.epoch[0]) Atomics.store(this.epoch, 0, epoch);
    if (this.crash) this.station.broker.publish(SUBJECTS.crash, toJson(this.crash));
  }

  end(): void {
    Atomics.store(this.epoch, 0, EVICTED);
    this.listenFor([]);
    this.ignoreAlerts();
    // The job's halt may have come in the same breath as the roll that no longer names it.
    this.inbox.flush();
    this.thread.evict(this.tenant);
    if (this.ownsThread && !this.isTraced) void this.thread.end();
  }

  private hear(news: HostNews): void {
    const { post, broker } = this.station;
    if (news.kind === 'events') broker.publish(news.subject, news.bytes);
    else if (news.kind === 'left' || this.epoch[0] === EVICTED) this.hearAfterEnd(news);
    else if (news.kind === 'mail') post.send(news.parcel);
    else if (news.kind === 'dropped') post.dropped(this.log, news.subject, news.cause);
    else if (news.kind === 'actors') {
      this.listenFor(['hosts', ...news.actors]);
      const { actors } = news;
      this.log.info({ epoch: this.epoch[0], actor: actors[0], actors: actors.length }, 'Actors are listening.');
    } else if (!this.crash) {
      this.crash = { job: this.job, epoch: this.epoch[0], cause: news.cause };
      this.log.error({ cause: news.cause }, 'A host has failed.');
      broker.publish(SUBJECTS.crash, toJson(this.crash));
    }
  }

  /** An evicted host's steps are cut short, so its mail must go nowhere. Only its trace is waited for. */
  private hearAfterEnd({ kind }: HostNews): void {
    if (kind === 'left' && this.ownsThread) void this.thread.end();
  }

  private listenFor(addresses: readonly (number | 'hosts')[]): void {
    const wanted = new Set(addresses);
    for (const [address, unsubscribe] of this.subscriptions) {
      if (wanted.delete(address)) continue;
      unsubscribe();
      this.subscriptions.delete(address);
    }
    for (const address of wanted) {
      this.subscriptions.set(
        address,
        this.station.post.forward(mailbox(this.job, address), () => this.inbox),
      );
    }
  }
}
