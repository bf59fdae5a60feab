// Converts counted work into virtual time, with the coefficients that each method's definition declares.
import { type Envelope, type JobSpec, payloadBytes } from '@twintour/actors';
import { pack } from '@twintour/actors/codec';
import { type CostCoefficients, type CostRates, METHODS, type MethodName, type Phase } from '@twintour/genetics';

export type Activity = Exclude<keyof CostCoefficients, 'warmUp'>;

/** What a method has counted during one activity. */
export interface WorkCounts {
  readonly evaluations: number;
  /** The method's own elementary operations. */
  readonly work: number;
}

/** Nanoseconds that the sender and the receiver each spend on a message that crosses the network. */
const MESSAGE_COST = { each: 6380, perByte: 0.806 };

/** For a method that has not been calibrated. It assumes that an evaluation takes time in proportion to the nodes. */
const DEFAULT_COEFFICIENTS: CostCoefficients = {
  warmUp: 100_000_000,
  setUp: { each: 200_000, perNode: 3000 },
  report: { each: 700 },
  change: { each: 2000, perNode: 10 },
  open: { each: 30_000, perNode: 10 },
  assign: { each: 150_000, perNode: 200 },
  advance: { each: 6000 },
  generate: { each: 10_000, perEvaluatedNode: 300 },
  match: { each: 10_000, perEvaluatedNode: 100 },
};

const MS_PER_NS = 1e-6;
/** The subject, the envelope and a message's small fields. */
const OVERHEAD_BYTES = 150;
const NO_WORK: WorkCounts = { evaluations: 0, work: 0 };

export function activityOfStep(generation: number, phase: Phase | undefined): Activity {
  return generation === 0 ? 'generate' : phase?.outlastsTwins ? 'search' : 'match';
}

/** The count by which each coefficient is multiplied. */
export function termsOf(nodes: number, { evaluations, work }: WorkCounts = NO_WORK): Required<CostRates> {
  return { each: 1, perNode: nodes, perEvaluatedNode: evaluations * nodes, perWork: work };
}

/** The costs of one job, in milliseconds of virtual time. */
export class CostModel {
  private readonly coefficients: CostCoefficients;
  private readonly nodes: number;
  private specBytes: number | null = null;

  constructor(method: MethodName, nodes: number) {
    this.coefficients = METHODS[method].costs ?? DEFAULT_COEFFICIENTS;
    this.nodes = nodes;
  }

  get warmUpMs(): number {
    return MS_PER_NS * this.coefficients.warmUp;
  }

  msOf(activity: Activity, counts?: WorkCounts): number {
    const terms = termsOf(this.nodes, counts);
    const rates = Object.entries(this.coefficients[activity] ?? this.coefficients.match);
    return MS_PER_NS * rates.reduce((ns, [term, rate]) => ns + rate * terms[term as keyof CostRates], 0);
  }

  messageMs(envelope: Envelope): number {
    return MS_PER_NS * (MESSAGE_COST.each + MESSAGE_COST.perByte * this.wireBytes(envelope));
  }

  wireBytes({ message }: Envelope): number {
    const specBytes = message.kind === 'assign' && message.spec ? this.sizeOf(message.spec) : 0;
    return OVERHEAD_BYTES + payloadBytes(message) + specBytes;
  }

  private sizeOf(spec: JobSpec): number {
    this.specBytes ??= pack(spec).length;
    return this.specBytes;
  }
}
