/** Steps times nodes, within the two limits below. */
const NODE_STEPS = 3e7;
const MAX_STEPS = 2500;
const MIN_STEPS = 100;
const STEPS_BETWEEN_PROOFS = { least: 30, most: 125 };
const PROOFS = 3;

/** How many steps an ascent takes, how long each is, and after which of them all pairs are counted. */
export class Schedule {
  private readonly wanted: number;
  private readonly spent: () => number;
  private readonly spentAtStart: number;
  private readonly spentOnProof: number;
  private steps: number;
  private step = 0;
  private provenStep = 0;

  /** `spent` tells the share that is used of the time allowed, of which `spentOnProof` is kept for the last proof. */
  constructor(size: number, spent: () => number, spentOnProof: number) {
    this.wanted = Math.max(MIN_STEPS, Math.min(MAX_STEPS, Math.round(NODE_STEPS / size)));
    this.steps = this.wanted;
    this.spent = spent;
    this.spentAtStart = spent();
    this.spentOnProof = spentOnProof;
  }

  /** It falls geometrically. A longer ascent can afford both a bolder start and a finer end. */
  get rate(): number {
    const first = Math.min(1, Math.sqrt(this.steps) / 40);
    const last = Math.min(first, 2 / this.steps) / 2;
    return first * (last / first) ** (this.step / this.steps);
  }

  get provesNow(): boolean {
    return this.step === this.provenStep;
  }

  /** Moves to the next step, if there is one. Where time is short, the ascent shrinks to fit at its pace so far. */
  advance(): boolean {
    if (this.step === this.steps) return false;
    const spent = this.spent();
    const pace = (spent - this.spentAtStart) / this.step;
    const affordable = pace > 0 && this.step > 0 ? Math.floor((1 - spent - this.spentOnProof) / pace) : Infinity;
    this.steps = Math.min(this.wanted, this.step + Math.max(1, affordable));
    this.step++;
    const interval = Math.max(STEPS_BETWEEN_PROOFS.least, Math.min(STEPS_BETWEEN_PROOFS.most, this.steps / PROOFS));
    if (this.step === this.steps || this.step >= this.provenStep + interval) this.provenStep = this.step;
    return true;
  }
}
