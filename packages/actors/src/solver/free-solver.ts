// The solver actor in free (asynchronous) pace, where no actor waits for the others between generations.
import type { Individual } from '@twintour/genetics';
import type { Envelope, Offer } from '../protocol/messages.js';
import type { AdaptiveTimeout } from './adaptive-timeout.js';
import { Solver, type SolverAssignment } from './solver.js';
import type { GenerationInputs, SolverContext } from './solver-context.js';

/** Backpressure: the most steps per `advance`. Without a limit, reports could flood a slow network or coordinator. */
const MAX_LEAD = 16;
const UNANSWERED_KEPT = 32;

/** Counts its own generations. It asks its mates for offers, and steps when all have answered or the timeout passes. */
export class FreeSolver extends Solver {
  private readonly timeout: AdaptiveTimeout;
  private readonly offers = new Map<number, Individual>();
  /** The actors that asked before this one had an individual, each with the generation that it asked for. */
  private readonly earlyAsks = new Map<number, number>();
  /** The latest requests that timed out. */
  private unanswered: { mate: number; generation: number }[] = [];
  private askedAtMs = 0;
  /** When it stops waiting for answers. */
  private deadlineMs = Infinity;
  /** The generation of the last `advance` that it used, and how many steps it has made with it. */
  private lead = { generation: -1, steps: 0 };
  private evaluations = 0;

  constructor(context: SolverContext, assignment: SolverAssignment, timeout: AdaptiveTimeout) {
    super(context, assignment);
    this.timeout = timeout;
  }

  get canStep(): boolean {
    return !this.isPaused && (this.offers.size === this.mates.length || this.timeout.nowMs >= this.deadlineMs);
  }

  /** When the timeout will let it step. */
  get wakeAtMs(): number {
    return this.isPaused || this.canStep ? Infinity : this.deadlineMs;
  }

  step(): Envelope[] {
    const inputs = this.context.inputs as GenerationInputs;
    if (inputs.generation !== this.lead.generation) this.lead = { generation: inputs.generation, steps: 0 };
    this.lead.steps++;
    const evaluationBudget = inputs.evaluationBudget - this.evaluations;
    const bred = this.context.breed(this.actor, this.generation, this.individual, this.offers, {
      ...inputs,
      evaluationBudget,
    });
    const silent = this.mates.filter((mate) => !this.offers.has(mate));
    this.unanswered.push(...silent.map((mate) => ({ mate, generation: this.generation })));
    this.unanswered = this.unanswered.slice(-UNANSWERED_KEPT);
    this.individual = bred.individual;
    this.evaluations += bred.evaluations;
    this.generation++;
    this.offers.clear();
    const answers = [...this.earlyAsks].flatMap(([from, generation]) => this.onAsk(from, generation));
    this.earlyAsks.clear();
    return [...answers, ...this.start(), this.report(bred.individual, bred.mate, null)];
  }

  start(): Envelope[] {
    this.askedAtMs = this.timeout.nowMs;
    this.deadlineMs = this.timeout.deadlineMs;
    return this.mates.map((mate) => this.send(mate, this.generation, { kind: 'ask' }));
  }

  remind(): Envelope[] {
    const { inputs } = this.context;
    if (!inputs || !this.individual || !this.isPaused) return [];
    return [this.report(this.individual, null, inputs.pause ? inputs.generation : null)];
  }

  onAsk(from: number, generation: number): Envelope[] {
    if (this.individual) return [this.offer(from, generation, this.individual)];
    this.earlyAsks.set(from, generation);
    return [];
  }

  onOffer(from: number, generation: number, offer: Offer): void {
    // A late answer is not used, but it shows that the round-trip estimate is too low.
    const late = this.unanswered.findIndex((ask) => ask.mate === from && ask.generation === generation);
    if (late >= 0) {
      this.unanswered.splice(late, 1);
      this.timeout.answered(-Infinity);
    }
    if (generation !== this.generation || !this.mates.includes(from) || this.offers.has(from)) return;
    this.timeout.answered(this.askedAtMs);
    this.offers.set(from, offer);
  }

  private get isPaused(): boolean {
    const { inputs } = this.context;
    if (!inputs || inputs.pause) return true;
    return inputs.generation === this.lead.generation && this.lead.steps >= MAX_LEAD;
  }

  /** Any report may be lost, so each holds the whole chromosome and running totals. */
  private report(
    { chromosome, length, fingerprint }: Individual,
    mate: number | null,
    pausedIn: number | null,
  ): Envelope {
    this.count(chromosome.byteLength);
    const counts = { mate, evaluations: this.evaluations, ...this.traffic, pausedIn };
    return this.send('coordinator', this.generation - 1, {
      kind: 'report',
      length,
      fingerprint,
      chromosome,
      ...counts,
    });
  }
}
