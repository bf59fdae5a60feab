// A job runs as a sequence of stages: regions, one population over the whole tour, a proof. Each starts from the result
// of the one before it.
import type { Plan } from '@twintour/genetics';
import type { HostCapacity } from '../coordinator/placement.js';
import type { Progress, StageResult, StopReason } from '../job/result.js';
import type { Setup } from '../job/setup.js';
import type { Envelope, HostAddress, Outgoing } from '../protocol/messages.js';

export type { StageResult };

/** The state of a stage, apart from any hosts. */
export interface Stage {
  /** The generation, round or step under way, from 0. */
  readonly generation: number;
  /** Rises whenever there is progress, and so a new state for a checkpoint. */
  readonly revision: number;
  /** Set when the stage has ended. */
  readonly stopReason: StopReason | null;
  /** The counts include those of earlier stages. */
  readonly progress: Omit<Progress, 'actors' | 'seconds' | 'messages'>;
  /** The size of its population, if it has any. */
  readonly actors?: number;
  /** The plan of the population, if this stage has settled one. */
  readonly plan?: Plan;
  /** Elementary operations on the coordinator so far, in the units of `Method.work`. */
  readonly work?: number;
  /** The result so far. It takes time in proportion to the cities. */
  result(): StageResult;
  /** Plain data, from which `StageDefinition.open` can go on. */
  save(): unknown;
}

/** Exchanges one stage's messages with the hosts. Times are in milliseconds since the job started. */
export interface StageProtocol {
  readonly stage: Stage;
  /** When `repeat` is next due. */
  readonly retryAtMs: number;
  place(hosts: readonly HostCapacity[], epoch: number, nowMs: number): Outgoing[];
  receive(envelope: Envelope, nowMs: number): Outgoing[];
  /** Sends again whatever has gone unanswered. */
  repeat(nowMs: number): Outgoing[];
  /** Where an actor lives, in a stage that places actors. */
  hostOf?(actor: number): HostAddress | undefined;
}

export interface StageContext {
  readonly setup: Setup;
  /** The result of the stages before this one, or set-up's first tour. */
  readonly earlier: StageResult;
  /** Why the stage before this one ended. Null for the first stage, and for one that resumes. */
  readonly earlierReason: StopReason | null;
  /** What `Stage.save` returned, if the stage resumes from a checkpoint. */
  readonly saved: unknown;
  readonly nowMs: number;
  /** The shortest silence after which a message is repeated. */
  readonly retryMs: number;
  /** The job's counts of messages, to which a stage adds those that it hears of. */
  readonly traffic: { sent: number; bytes: number };
}

export interface StageDefinition {
  /** Checkpoints store it. */
  readonly name: string;
  /** Returns null if the job does not need this stage. */
  open(context: StageContext): StageProtocol | null;
}
