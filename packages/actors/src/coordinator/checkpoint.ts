// All that another coordinator needs, with the job, to go on to the very same tour.
import type { Plan } from '@twintour/genetics';
import type { StageResult, Traffic } from '../job/result.js';

/** Plain data. */
export interface Checkpoint {
  /** The name of the stage under way. */
  readonly stage: string;
  /** What that stage saved. */
  readonly state: unknown;
  /** The result of the stages before it, with the coordinator's counts when they ended. Null in the first stage. */
  readonly earlier: {
    readonly result: StageResult;
    readonly generations: number;
    readonly revisions: number;
    readonly actors: number;
  } | null;
  /** Null for a job without a population stage. */
  readonly plan: Plan | null;
  /** The bound from set-up. */
  readonly lowerBound: number | null;
  readonly messages: Traffic;
}
