// The ascent's step schedule, which shrinks to fit a time budget.
/** Steps times nodes, within the two limits below. */
const NODE_STEPS = 3e7;
const MAX_STEPS = 2500;
const MIN_STEPS = 100;
const STEPS_BETWEEN_EXACT_TREES = { min: 30, max: 125 };
const EXACT_TREES = 3;

/** Decides the number of steps, their size, and which of them use an exact tree over all pairs. */
export class Schedule {
  private readonly wanted: number;
  private readonly spent: () => number;
  private readonly spentAtStart: number;
  private readonly spentOnExactTree: number;
  private steps: number;
  private step = 0;
  private exactStep = 0;

  /** `spent` gives the used share of the time budget. `spentOnExactTree` is reserved for the last exact tree. */
  constructor(size: number, spent: () => number, spentOnExactTree: number) {
    this.wanted = Math.max(MIN_STEPS, Math.min(MAX_STEPS, Math.round(NODE_STEPS / size)));
    this.steps = this.wanted;
    this.spent = spent;
    this.spentAtStart = spent();
    this.spentOnExactTree = spentOnExactTree;
  }

  /** The step size, which falls geometrically. A longer ascent starts with larger steps and ends with smaller ones. */
  get rate(): number {
    const first = Math.min(1, Math.sqrt(this.steps) / 40);
    const last = Math.min(first, 2 / this.steps) / 2;
    return first * (last / first) ** (this.step / this.steps);
  }

  get isExactStep(): boolean {
    return this.step === this.exactStep;
  }

  /** Moves to the next step, if there is one. If time is short, the number of steps is cut to fit. */
  advance(): boolean {
    if (this.step === this.steps) return false;
    const spent = this.spent();
    const pace = (spent - this.spentAtStart) / this.step;
    const affordable = pace > 0 && this.step > 0 ? Math.floor((1 - spent - this.spentOnExactTree) / pace) : Infinity;
    this.steps = Math.min(this.wanted, this.step + Math.max(1, affordable));
    this.step++;
    const interval = Math.max(
      STEPS_BETWEEN_EXACT_TREES.min,
      Math.min(STEPS_BETWEEN_EXACT_TREES.max, this.steps / EXACT_TREES),
    );
    if (this.step === this.steps || this.step >= this.exactStep + interval) this.exactStep = this.step;
    return true;
  }
}
