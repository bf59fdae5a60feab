import type { Individual } from '@twintour/genetics';
import type { Envelope, Offer } from '../protocol/messages.js';
import type { Patience } from './patience.js';
import { type Seat, Solver } from './solver.js';
import type { Workshop } from './workshop.js';

/** Counts its own generations: asks two mates, and goes on as soon as both have answered or an answer is late. */
export class FreeSolver extends Solver {
  /** When it stops waiting. */
  deadlineMs = Infinity;
  private readonly patience: Patience;
  private readonly offers = new Map<number, Individual>();
  private askedAtMs = 0;
  private evaluations = 0;

  constructor(workshop: Workshop, seat: Seat, patience: Patience) {
    super(workshop, seat);
    this.patience = patience;
  }

  get canStep(): boolean {
    if (!this.workshop.orders || this.workshop.orders.message.hold) return false;
    return this.offers.size === this.mates.length || this.patience.nowMs >= this.deadlineMs;
  }

  step(): Envelope[] {
    const allowance = (this.workshop.orders?.message.allowance ?? 0) - this.evaluations;
    const bred = this.workshop.breed(this.actor, this.generation, this.individual, this.offers, allowance);
    this.individual = bred.individual;
    this.evaluations += bred.evaluations;
    this.generation++;
    this.offers.clear();
    return [...this.start(), this.report(bred.individual, bred.mate, null)];
  }

  start(): Envelope[] {
    this.askedAtMs = this.patience.nowMs;
    this.deadlineMs = this.patience.deadlineMs;
    return this.mates.map((mate) => this.send(mate, this.generation, { kind: 'ask' }));
  }

  remind(): Envelope[] {
    const { orders } = this.workshop;
    return orders?.message.hold && this.individual ? [this.report(this.individual, null, orders.generation)] : [];
  }

  onAsk(from: number, generation: number): Envelope[] {
    return this.individual ? [this.offer(from, generation, this.individual)] : [];
  }

  onOffer(from: number, generation: number, offer: Offer): void {
    // An answer to an earlier question is of no use, but it shows that round trips take longer than was thought.
    if (generation < this.generation) this.patience.answered(-Infinity);
    if (generation !== this.generation || !this.mates.includes(from) || this.offers.has(from)) return;
    this.patience.answered(this.askedAtMs);
    this.offers.set(from, offer);
  }

  /** Any report may be lost, so each stands alone: the whole chromosome, and totals. */
  private report(
    { chromosome, length, fingerprint }: Individual,
    mate: number | null,
    heldIn: number | null,
  ): Envelope {
    this.count(chromosome.byteLength);
    const counts = { mate, evaluations: this.evaluations, ...this.traffic, heldIn };
    return this.send('coordinator', this.generation - 1, {
      kind: 'report',
      length,
      fingerprint,
      chromosome,
      ...counts,
    });
  }
}
