// The messages that the coordinator, the hosts and the solver actors exchange.
import type { Individual, MethodName, Plan } from '@twintour/genetics';
import type { Instance } from '@twintour/geometry';
import type { Pace } from '../job/options.js';
import type { Topology } from '../solver/topologies.js';
import type { Patch } from './patch.js';

export type HostAddress = `host:${string}`;
/** A solver actor by its number, the coordinator, one host, or every host of the job. */
export type Address = number | 'coordinator' | HostAddress | 'hosts';

/** A message may be lost, repeated or late. Its epoch and generation tell the receiver whether it still matters. */
export interface Envelope<Body extends Message = Message> {
  readonly from: Address;
  readonly to: Address;
  /** Rises whenever the actors are placed again. */
  readonly epoch: number;
  readonly generation: number;
  readonly message: Body;
  /** Only on a message that is being traced. No actor reads it. */
  readonly stamp?: Stamp;
}

export interface Stamp {
  readonly id: string;
  readonly sentMs: number;
}

/** A message from the coordinator, before it has its sender and epoch. */
export type Outgoing = Pick<Envelope, 'to' | 'message'> & { readonly generation?: number };

export type Message = Assign | Ready | Advance | Ask | Offer | Report | TaskMessage | Result | Sync | Missing | Halt;

/** What every solver of a job reads and none changes. Plain data. */
export interface JobSpec {
  readonly method: MethodName;
  readonly seed: number;
  readonly topology: Topology;
  readonly pace: Pace;
  readonly instance: Instance;
  readonly table: unknown;
  readonly plan: Plan;
}

/** Coordinator to host: run these actors, from the envelope's generation on. */
export interface Assign {
  readonly kind: 'assign';
  /** Null when the coordinator believes that the host has it. */
  readonly spec: JobSpec | null;
  readonly hosts: readonly HostAddress[];
  /** For every actor of the job, its host's index in `hosts`. */
  readonly placement: Int32Array;
  /** The individuals of this host's actors, in their order. Empty before the first generation is complete. */
  readonly individuals: readonly Individual[];
}

/** Host to coordinator: the actors are listening, or else the job spec is missing. */
export interface Ready {
  readonly kind: 'ready';
  readonly hasSpec: boolean;
}

/** Coordinator to hosts: the envelope's generation may start. */
export interface Advance {
  readonly kind: 'advance';
  readonly phase: number;
  readonly progress: number;
  /** The evaluations that each actor may make: in this generation, or in free pace in this epoch. */
  readonly evaluationBudget: number;
  /** From the last generation's counts, or at the start of an epoch from zeros. Whole in free pace. */
  readonly geneCounts: Patch;
  /** In a repeat, the actors whose reports are overdue. */
  readonly overdue: readonly number[];
  /** In free pace: pause and report, so that twins can be confirmed. */
  readonly pause: boolean;
}

/** Solver to solver: send me your individual. */
export interface Ask {
  readonly kind: 'ask';
}

/** Solver to solver: my individual, for your match in the envelope's generation. */
export interface Offer extends Individual {
  readonly kind: 'offer';
}

/** Solver to coordinator: the individual that I kept. In free pace the counts are totals for the epoch. */
export interface Report {
  readonly kind: 'report';
  readonly length: number;
  readonly fingerprint: number;
  /** From the actor's chromosome of the generation before. */
  readonly chromosome: Patch;
  /** The actor whose offer improved the individual. */
  readonly mate: number | null;
  readonly evaluations: number;
  /** The messages that the actor sent since its last report, this one included, and their payload. */
  readonly sent: number;
  readonly bytes: number;
  /** In free pace, the generation of the pause that this answers. */
  readonly pausedIn: number | null;
}

/** Coordinator to host: run this task after those that you hold. */
export interface TaskMessage {
  readonly kind: 'task';
  readonly id: string;
  readonly taskKind: string;
  readonly label: string;
  readonly input: unknown;
  /** Whether the task reads the data that all tasks of its kind share. */
  readonly needsShared: boolean;
  /** That data, or null when the coordinator believes that the host has it. */
  readonly shared: unknown;
}

/** Host to coordinator: a task is finished. */
export interface Result {
  readonly kind: 'result';
  readonly id: string;
  readonly output: unknown;
}

/** Coordinator to host: these are your tasks. Drop any other, and answer for those that are finished or unknown. */
export interface Sync {
  readonly kind: 'sync';
  readonly ids: readonly string[];
}

/** Host to coordinator: these tasks, or their shared data, never arrived. */
export interface Missing {
  readonly kind: 'missing';
  readonly ids: readonly string[];
}

/** Coordinator to hosts: the job is over. */
export interface Halt {
  readonly kind: 'halt';
}

/** The bytes of chromosomes, counts and tasks' arrays in a message. */
export function payloadBytes(message: Message): number {
  if (message.kind === 'offer' || message.kind === 'report') return message.chromosome.byteLength;
  if (message.kind === 'advance') return message.geneCounts.byteLength;
  if (message.kind === 'task') return arrayBytes(message.input) + arrayBytes(message.shared);
  if (message.kind === 'result') return arrayBytes(message.output);
  if (message.kind !== 'assign') return 0;
  return message.individuals.reduce((bytes, { chromosome }) => bytes + chromosome.length, 0);
}

function arrayBytes(data: unknown): number {
  if (typeof data !== 'object' || data === null) return typeof data === 'number' ? 8 : 0;
  if (ArrayBuffer.isView(data)) return data.byteLength;
  return Object.values(data).reduce((bytes: number, field) => bytes + arrayBytes(field), 0);
}
