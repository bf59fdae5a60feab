import type { Station } from '../service/lifecycle.js';
import type { JobStore } from '../store/job-store.js';
import type { Roster } from './scheduling/membership.js';
import type { ThreadPool } from './job/thread-pool.js';

/** What a coordinator has whether it leads or not. */
export interface Office extends Station {
  readonly store: JobStore;
  readonly pool: ThreadPool;
  readonly totals: { generations: number; retries: number };
  readonly maxJobs: number;
  readonly retentionMs: number;
}

/** What a job's run needs of the leader. */
export interface Leadership extends Office {
  readonly term: number;
  readonly roster: Roster;
  callRoll(): void;
  /** Whether another job that is suspected of crashing workers is running now. */
  isAnotherOnTrial(run: unknown): boolean;
}
