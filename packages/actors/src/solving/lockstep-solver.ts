import type { Individual } from '@twintour/genetics';
import { type Envelope, type Offer, payloadBytes } from '../protocol/messages.js';
import { patchBetween } from '../protocol/patch.js';
import { Solver } from './solver.js';

/**
 * Runs generation g when the coordinator has started it and both mates have offered their individuals as of g − 1.
 * It keeps no timer: when something is lost, the coordinator's reminder makes it ask or report again.
 */
export class LockstepSolver extends Solver {
  /** Kept for a mate whose offer was lost, until the whole generation is over. */
  private previous: Individual | null = null;
  private lastReport: Envelope | null = null;
  private offers = new Map<number, Individual>();
  /** From mates that have finished this generation already. */
  private earlyOffers = new Map<number, Individual>();

  get canStep(): boolean {
    return this.workshop.orders?.generation === this.generation && this.offers.size === this.mates.length;
  }

  step(): Envelope[] {
    const { workshop, generation } = this;
    const allowance = workshop.orders?.message.allowance ?? 0;
    const bred = workshop.breed(this.actor, generation, this.individual, this.offers, allowance);
    this.previous = this.individual;
    this.individual = bred.individual;
    this.generation++;
    [this.offers, this.earlyOffers] = [this.earlyOffers, new Map()];

    // The next generation's offers leave now, and travel while the others still work.
    const offers = this.start();
    const { length, fingerprint } = bred.individual;
    const chromosome = patchBetween(this.previous?.chromosome ?? null, bred.individual.chromosome);
    this.count(chromosome.byteLength);
    const counts = { mate: bred.mate, evaluations: bred.evaluations, ...this.traffic, heldIn: null };
    this.traffic = { sent: 0, bytes: 0 };
    this.lastReport = this.send('coordinator', generation, {
      kind: 'report',
      length,
      fingerprint,
      chromosome,
      ...counts,
    });
    return [...offers, this.lastReport];
  }

  start(): Envelope[] {
    const { individual, generation } = this;
    if (!individual) return [];
    const suitors = this.workshop.matchmaker.suitorsOf(this.actor, generation);
    return suitors.map((suitor) => this.offer(suitor, generation, individual));
  }

  remind(): Envelope[] {
    if (this.lastReport && this.lastReport.generation === this.workshop.orders?.generation) {
      this.count(payloadBytes(this.lastReport.message));
      return [this.lastReport];
    }
    const silent = this.mates.filter((mate) => !this.offers.has(mate));
    return silent.map((mate) => this.send(mate, this.generation, { kind: 'ask' }));
  }

  onAsk(from: number, generation: number): Envelope[] {
    const ahead = this.generation - generation;
    const wanted = ahead === 0 ? this.individual : ahead === 1 ? this.previous : null;
    return wanted ? [this.offer(from, generation, wanted)] : [];
  }

  onOffer(from: number, generation: number, offer: Offer): void {
    const early = generation - this.generation;
    if (generation === 0 || early < 0 || early > 1) return;
    if (!this.workshop.matchmaker.matesOf(this.actor, generation).includes(from)) return;
    (early ? this.earlyOffers : this.offers).set(from, offer);
  }
}
