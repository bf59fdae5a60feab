// Leader election. A coordinator leads while it holds the lease, and is a standby otherwise.
import { setTimeout as sleep } from 'node:timers/promises';
import { HEARTBEAT_MS } from '../../protocol/timing.js';
import { hasCode } from '../../store/retry.js';
import type { CoordinatorContext } from '../context.js';
import { Leader } from './leader.js';
import { Lease } from './lease.js';

export class Election {
  leader: Leader | null = null;
  /** Whether the store answered when it was last asked. */
  reachesStore = true;
  private readonly context: CoordinatorContext;
  private readonly lease: Lease;
  private readonly campaigning: Promise<void>;
  /** A request to a frozen broker takes seconds to fail, and the lease may run out meanwhile. */
  private readonly watchdog = setInterval(() => this.followLease(), HEARTBEAT_MS);
  private resigned = false;

  constructor(context: CoordinatorContext) {
    this.context = context;
    this.lease = new Lease(context.store.records, context.id);
    this.campaigning = this.campaign();
  }

  async resign(): Promise<void> {
    if (this.reachesStore) await this.leader?.handOver();
    this.resigned = true;
    clearInterval(this.watchdog);
    this.leader?.stepDown();
    this.leader = null;
    await this.campaigning;
    if (this.reachesStore) await this.lease.release();
  }

  private async campaign(): Promise<void> {
    const { log } = this.context;
    while (!this.resigned) {
      try {
        // The broker may have come back with an empty store.
        if (!this.reachesStore) await this.restoreBuckets();
        await this.lease.campaign();
        this.reachesStore = true;
      } catch (error) {
        if (this.reachesStore) log.warn({ cause: (error as Error).message }, 'The store is out of reach.');
        this.reachesStore = false;
      }
      this.followLease();
      if (!this.resigned) await sleep(HEARTBEAT_MS);
    }
  }

  /** A broker that refuses the settings must not stop jobs that it can still serve. */
  private async restoreBuckets(): Promise<void> {
    const { log, store, storeSettings } = this.context;
    await store.ensure(storeSettings).catch((error) => {
      if (!hasCode(error, 'REFUSED')) throw error;
      log.warn({ cause: error.message }, 'The store keeps its present settings.');
    });
  }

  private followLease(): void {
    const { log, draining } = this.context;
    const { term } = this.lease;
    if (this.leader && this.leader.term !== term) {
      log.warn({ term: this.leader.term }, 'Lost the lease, and stands by.');
      this.leader.stepDown();
      this.leader = null;
    }
    if (this.leader || term === null || draining.aborted) return;
    log.info({ term }, 'Took the lease, and leads.');
    this.leader = new Leader(this.context, term);
  }
}
