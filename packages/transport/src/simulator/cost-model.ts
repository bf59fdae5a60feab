import { type Envelope, type Kit, payloadBytes } from '@twintour/actors';
import { pack } from '@twintour/actors/codec';
import type { MethodName } from '@twintour/genetics';

/** Every cost is a sum of coefficients, each multiplied by what its name says. */
export interface MethodCoefficients {
  /** The coordinator builds the table. */
  readonly setUp: { readonly each: number; readonly perNode: number };
  /** One actor runs one generation. `perWork` counts the method's own elementary operations. */
  readonly step: {
    readonly each: number;
    readonly perNode: number;
    readonly perEvaluatedNode: number;
    readonly perWork: number;
  };
  /** The coordinator takes in a report. Nodes count only if the individual has changed. */
  readonly report: { readonly each: number; readonly perChangedNode: number };
  /** The coordinator closes one generation and opens the next. */
  readonly generation: { readonly each: number; readonly perNode: number };
}

export interface Coefficients extends Record<MethodName, MethodCoefficients> {
  /** Paid once by the sender and once by the receiver of a message that crosses the network. */
  readonly message: { readonly each: number; readonly perByte: number };
}

const MS_PER_NS = 1e-6;
/** The subject, the envelope and a message's small fields. */
const OVERHEAD_BYTES = 150;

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

  get setUpMs(): number {
    const { each, perNode } = this.method.setUp;
    return MS_PER_NS * (each + perNode * this.nodes);
  }

  get generationMs(): number {
    const { each, perNode } = this.method.generation;
    return MS_PER_NS * (each + perNode * this.nodes);
  }

  stepMs(evaluations: number, work: number): number {
    const { each, perNode, perEvaluatedNode, perWork } = this.method.step;
    return MS_PER_NS * (each + (perNode + perEvaluatedNode * evaluations) * this.nodes + perWork * work);
  }

  reportMs(changed: boolean): number {
    const { each, perChangedNode } = this.method.report;
    return MS_PER_NS * (each + (changed ? perChangedNode * this.nodes : 0));
  }

  messageMs(envelope: Envelope): number {
    return MS_PER_NS * (this.message.each + this.message.perByte * this.wireBytes(envelope));
  }

  wireBytes({ message }: Envelope): number {
    const kitBytes = message.kind === 'assign' && message.kit ? this.sizeOf(message.kit) : 0;
    return OVERHEAD_BYTES + payloadBytes(message) + kitBytes;
  }

  private sizeOf(kit: Kit): number {
    this.kitBytes ??= pack(kit).length;
    return this.kitBytes;
  }
}
