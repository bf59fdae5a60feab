// The dependencies that the parts of a coordinator share.
import type { ServiceContext } from '../service/lifecycle.js';
import type { JobStore } from '../store/job-store.js';
import type { StoreSettings } from '../store/provisioning.js';
import type { ThreadPool } from './job/thread-pool.js';
import type { Member, Membership } from './scheduling/membership.js';

/** Dependencies shared by the leader and the standbys. */
export interface CoordinatorContext extends ServiceContext {
  readonly store: JobStore;
  readonly storeSettings: StoreSettings;
  readonly pool: ThreadPool;
  readonly totals: { generations: number; retries: number };
  readonly maxJobs: number;
  /** The memory that this process may use. */
  readonly memoryBytes: number;
  readonly retentionMs: number;
}

/** What a running job needs from the leader. */
export interface LeaderContext extends CoordinatorContext {
  readonly term: number;
  readonly membership: Membership;
  /** The workers, each with the memory that other jobs leave to this one. */
  workersFor(run: unknown): Member[];
  publishAssignments(): void;
  /** Whether another quarantined job is running. Jobs in a crash loop run one at a time. */
  isQuarantineBusy(run: unknown): boolean;
}
