// The solver actor in lockstep (synchronous) pace, where every actor runs every generation.
import type { Individual } from '@twintour/genetics';
import { type Envelope, type Offer, payloadBytes } from '../protocol/messages.js';
import { patchBetween } from '../protocol/patch.js';
import { Solver } from './solver.js';
import type { GenerationInputs } from './solver-context.js';

/** At most two generations are open at once, so no actor is further ahead of another than this. */
const MAX_APART = 2;

/**
 * Runs generation g when the coordinator has opened it and all its mates have offered their individuals as of g − 1.
 * It keeps no timer: when a message is lost, the coordinator's retry makes it ask or report again.
 */
export class LockstepSolver extends Solver {
  /** Its latest steps, newest first, kept so that a lost offer or report can be sent again. */
  private past: { readonly before: Individual | null; readonly report: Envelope }[] = [];
  /** Offers by sender. The first map is for its next generation, and the others hold offers from mates that are ahead. */
  private readonly offers = Array.from({ length: MAX_APART + 1 }, () => new Map<number, Individual>());

  get canStep(): boolean {
    return this.context.inputsFor(this.generation) !== null && this.offers[0].size === this.mates.length;
  }

  step(): Envelope[] {
    const { context, generation, individual: before } = this;
    const inputs = context.inputsFor(generation) as GenerationInputs;
    const bred = context.breed(this.actor, generation, before, this.offers[0], inputs);
    this.individual = bred.individual;
    this.generation++;
    this.offers.shift();
    this.offers.push(new Map());

    // The next generation's offers leave now, and travel while the others still work.
    const offers = this.start();
    const { length, fingerprint } = bred.individual;
    const chromosome = patchBetween(before?.chromosome ?? null, bred.individual.chromosome);
    this.count(chromosome.byteLength);
    const counts = { mate: bred.mate, evaluations: bred.evaluations, ...this.traffic, pausedIn: null };
    this.traffic = { sent: 0, bytes: 0 };
    const report = this.send('coordinator', generation, { kind: 'report', length, fingerprint, chromosome, ...counts });
    this.past = [{ before, report }, ...this.past.slice(0, MAX_APART - 1)];
    return [...offers, report];
  }

  start(): Envelope[] {
    const { individual, generation } = this;
    if (!individual) return [];
    const recipients = this.context.matchmaker.recipientsOf(this.actor, generation);
    return recipients.map((recipient) => this.offer(recipient, generation, individual));
  }

  remind(generation: number): Envelope[] {
    const report = this.pastStep(generation)?.report;
    if (report) {
      this.count(payloadBytes(report.message));
      return [report];
    }
    const silent = this.mates.filter((mate) => !this.offers[0].has(mate));
    return silent.map((mate) => this.send(mate, this.generation, { kind: 'ask' }));
  }

  onAsk(from: number, generation: number): Envelope[] {
    const wanted = generation === this.generation ? this.individual : this.pastStep(generation)?.before;
    return wanted ? [this.offer(from, generation, wanted)] : [];
  }

  onOffer(from: number, generation: number, { chromosome, length, fingerprint }: Offer): void {
    const early = generation - this.generation;
    if (generation === 0 || early < 0 || early > MAX_APART) return;
    if (!this.context.matchmaker.matesOf(this.actor, generation).includes(from)) return;
    // The copy has the same object shape as every other individual, so V8 does not recompile the operators.
    this.offers[early].set(from, { chromosome, length, fingerprint });
  }

  private pastStep(generation: number): LockstepSolver['past'][number] | undefined {
    return this.past.find(({ report }) => report.generation === generation);
  }
}
