// The base class of the solver actors, with what the lockstep and free paces have in common.
import type { Individual } from '@twintour/genetics';
import { type Address, type Envelope, type Message, type Offer, payloadBytes } from '../protocol/messages.js';
import type { SolverContext } from './solver-context.js';

/** The state with which an actor starts an epoch. */
export interface SolverAssignment {
  readonly actor: number;
  readonly epoch: number;
  /** The first generation that it will run. */
  readonly generation: number;
  readonly individual: Individual | null;
}

/** A solver actor owns one individual. It receives messages, and returns the messages to send. */
export abstract class Solver {
  readonly actor: number;
  protected readonly context: SolverContext;
  protected individual: Individual | null;
  /** The generation that it runs next. */
  protected generation: number;
  protected traffic = { sent: 0, bytes: 0 };
  private readonly epoch: number;

  constructor(context: SolverContext, { actor, epoch, generation, individual }: SolverAssignment) {
    this.context = context;
    this.actor = actor;
    this.epoch = epoch;
    this.generation = generation;
    this.individual = individual;
  }

  /** Whether it has all that its next generation needs. */
  abstract get canStep(): boolean;
  /** Runs one generation. */
  abstract step(): Envelope[];
  /** Called when the epoch's first `advance` arrives. */
  abstract start(): Envelope[];
  /** Called when the coordinator is still waiting for this actor's report of a generation. */
  abstract remind(generation: number): Envelope[];
  abstract onAsk(from: number, generation: number): Envelope[];
  abstract onOffer(from: number, generation: number, offer: Offer): void;

  protected get mates(): readonly number[] {
    return this.individual ? this.context.matchmaker.matesOf(this.actor, this.generation) : [];
  }

  protected offer(to: number, generation: number, { chromosome, length, fingerprint }: Individual): Envelope {
    return this.send(to, generation, { kind: 'offer', chromosome, length, fingerprint });
  }

  protected send(to: Address, generation: number, message: Message): Envelope {
    // A report counts itself before it is built.
    if (message.kind !== 'report') this.count(payloadBytes(message));
    return { from: this.actor, to, epoch: this.epoch, generation, message };
  }

  protected count(bytes: number): void {
    this.traffic.sent++;
    this.traffic.bytes += bytes;
  }
}
