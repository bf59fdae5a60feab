import { setTimeout as sleep } from 'node:timers/promises';
import { BEAT_MS } from '../../protocol/timing.js';
import { Leader } from './leader.js';
import { Lease } from './lease.js';
import type { Office } from '../context.js';

/** Keeps a coordinator in the running: it leads while it holds the lease, and stands by while it does not. */
export class Election {
  leader: Leader | null = null;
  /** Whether the store answered when it was last asked. */
  reachesStore = true;
  private readonly office: Office;
  private readonly replicas: number | undefined;
  private readonly lease: Lease;
  private readonly contending: Promise<void>;
  /** A request to a frozen broker takes seconds to fail, and the lease may run out meanwhile. */
  private readonly watchdog = setInterval(() => this.followLease(), BEAT_MS);
  private resigned = false;

  constructor(office: Office, replicas: number | undefined) {
    this.office = office;
    this.replicas = replicas;
    this.lease = new Lease(office.store.records, office.id);
    this.contending = this.contend();
  }

  async resign(): Promise<void> {
    if (this.reachesStore) await this.leader?.handOver();
    this.resigned = true;
    clearInterval(this.watchdog);
    this.leader?.standDown();
    this.leader = null;
    await this.contending;
    if (this.reachesStore) await this.lease.release();
  }

  private async contend(): Promise<void> {
    const { log, store } = this.office;
    while (!this.resigned) {
      try {
        // The broker may have come back with an empty store.
        if (!this.reachesStore) await store.ensure(this.replicas);
        await this.lease.contend();
        this.reachesStore = true;
      } catch (error) {
        if (this.reachesStore) log.warn({ cause: (error as Error).message }, 'The store is out of reach.');
        this.reachesStore = false;
      }
      this.followLease();
      if (!this.resigned) await sleep(BEAT_MS);
    }
  }

  private followLease(): void {
    const { log, draining } = this.office;
    const { term } = this.lease;
    if (this.leader && this.leader.term !== term) {
      log.warn({ term: this.leader.term }, 'Lost the lease, and stands by.');
      this.leader.standDown();
      this.leader = null;
    }
    if (this.leader || term === null || draining.aborted) return;
    log.info({ term }, 'Took the lease, and leads.');
    this.leader = new Leader(this.office, term);
  }
}
