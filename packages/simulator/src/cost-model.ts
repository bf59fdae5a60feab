import { type Envelope, type JobSpec, payloadBytes } from '@twintour/actors';
import { pack } from '@twintour/actors/codec';
import type { MethodName, Phase } from '@twintour/genetics';

export type Activity =
  /** The coordinator builds the table; takes in a report, with or without a new individual; opens a generation. */
  | 'setUp'
  | 'report'
  | 'change'
  | 'open'
  /** A host takes its actors, or a generation's orders. An actor makes its first individual, or runs a match. */
  | 'assign'
  | 'advance'
  | 'generate'
  | 'match'
  /** A match in a phase where mutation does the searching. */
  | 'search';

/** What a method has counted in one activity. */
export interface Exertion {
  readonly evaluations: number;
  /** Its own elementary operations. */
  readonly work: number;
}

type Term = 'each' | 'perNode' | 'perEvaluatedNode' | 'perWork';
type Rates = Partial<Record<Term, number>>;

/** Nanoseconds. An activity costs the sum of its coefficients, each multiplied by its term. */
export interface MethodCoefficients extends Record<Exclude<Activity, 'search'>, Rates> {
  /** Only for a method that has such a phase. */
  readonly search?: Rates;
  /** What a host loses while its code is being compiled. Its steps take twice as long until it has lost that much. */
  readonly warmUp: number;
}

export interface Coefficients extends Record<MethodName, MethodCoefficients> {
  /** Paid once by the sender and once by the receiver of a message that crosses the network. */
  readonly message: { readonly each: number; readonly perByte: number };
}

const MS_PER_NS = 1e-6;
/** The subject, the envelope and a message's small fields. */
const OVERHEAD_BYTES = 150;
const NONE: Exertion = { evaluations: 0, work: 0 };

export function activityOfStep(generation: number, phase: Phase | undefined): Activity {
  return generation === 0 ? 'generate' : phase?.outlastsTwins ? 'search' : 'match';
}

export function termsOf(nodes: number, { evaluations, work }: Exertion = NONE): Record<Term, number> {
  return { each: 1, perNode: nodes, perEvaluatedNode: evaluations * nodes, perWork: work };
}

/** How much virtual time computing takes, in milliseconds. */
export class CostModel {
  private readonly message: Coefficients['message'];
  private readonly method: MethodCoefficients;
  private readonly nodes: number;
  private kitBytes: number | null = null;

  constructor(coefficients: Coefficients, method: MethodName, nodes: number) {
    this.message = coefficients.message;
    this.method = coefficients[method];
    this.nodes = nodes;
  }

  get warmUpMs(): number {
    return MS_PER_NS * this.method.warmUp;
  }

  msOf(activity: Activity, exertion?: Exertion): number {
    const terms = termsOf(this.nodes, exertion);
    const coefficients = Object.entries(this.method[activity] ?? this.method.match);
    return MS_PER_NS * coefficients.reduce((ns, [term, coefficient]) => ns + coefficient * terms[term as Term], 0);
  }

  messageMs(envelope: Envelope): number {
    return MS_PER_NS * (this.message.each + this.message.perByte * this.wireBytes(envelope));
  }

  wireBytes({ message }: Envelope): number {
    const kitBytes = message.kind === 'assign' && message.spec ? this.sizeOf(message.spec) : 0;
    return OVERHEAD_BYTES + payloadBytes(message) + kitBytes;
  }

  private sizeOf(spec: JobSpec): number {
    this.kitBytes ??= pack(spec).length;
    return this.kitBytes;
  }
}
