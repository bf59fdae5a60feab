// Converts counted work into virtual time, with the coefficients that each method's definition declares.
import { type Envelope, type JobSpec, payloadBytes, type WorkCounts } from '@twintour/actors';
import { pack } from '@twintour/actors/codec';
import { type CostCoefficients, type CostRates, METHODS, type MethodName, type Phase } from '@twintour/genetics';
import { TASK_COSTS, type TaskCoefficients } from './task-costs.js';

export type Activity = Exclude<keyof CostCoefficients, 'warmUp'>;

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

/** The size of the tasks among some messages, without their shared data. It stands for their number of nodes. */
export function taskBytesOf(envelopes: readonly Pick<Envelope, 'message'>[]): number {
  let bytes = 0;
  for (const { message } of envelopes) if (message.kind === 'task') bytes += payloadBytes({ ...message, shared: null });
  return bytes;
}

function msAt(rates: CostRates, size: number, counts?: WorkCounts): number {
  const { each = 0, perNode = 0, perEvaluatedNode = 0, perWork = 0 } = rates;
  const terms = termsOf(size, counts);
  return (
    MS_PER_NS * (each + perNode * terms.perNode + perEvaluatedNode * terms.perEvaluatedNode + perWork * terms.perWork)
  );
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
    return msAt(this.coefficients[activity] ?? this.coefficients.match, this.nodes, counts);
  }

  /** `size` is from `taskBytesOf`, or else the job's number of nodes. */
  taskMs(activity: keyof TaskCoefficients, size = this.nodes, work = 0): number {
    return msAt(TASK_COSTS[activity], size, { evaluations: 0, work });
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
