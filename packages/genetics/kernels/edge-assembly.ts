// EAX with single AB-cycles, selected by gain per entropy lost. It is the main crossover of the edges method.
import { AbCycles } from './ab-cycles';
import { Bytes, bytes } from './arrays';
import { FailedCycles } from './failed-cycles';
import { evaluate } from './imports';
import { Instance, NONE } from './instance';
import { MaxHeap } from './max-heap';
import { SubtourRepair } from './subtour-repair';
import { TentativeMove } from './tentative-move';
import { Tuning } from './tuning';
import { WorkingTour } from './working-tour';

const MIN_LOSS = 1e-9;

/**
 * Edge assembly crossover by single cycles, which takes those that gain most length for the population's entropy that
 * they lose. A repair nearly always costs something, so a cycle's gain before repair bounds its score, and only the
 * cycles that reach the top of the queue are ever repaired.
 */
export class EdgeAssembly {
  private readonly queue: MaxHeap;
  private readonly losses: StaticArray<f64>;
  private readonly tuning: Tuning;
  private readonly failures: FailedCycles;
  private readonly repaired: Bytes;

  constructor(
    instance: Instance,
    private readonly cycles: AbCycles,
    private readonly move: TentativeMove,
    private readonly subtours: SubtourRepair,
    /** By an edge's count: the entropy that the population gains when one more individual takes the edge. */
    private readonly entropySteps: StaticArray<f64>,
  ) {
    this.queue = new MaxHeap(instance.size);
    this.losses = new StaticArray<f64>(instance.size);
    this.tuning = instance.tuning;
    this.failures = new FailedCycles(instance.size);
    this.repaired = bytes(instance.size);
  }

  takeBest(tour: WorkingTour, quota: i32, edgeCounts: StaticArray<u16>): void {
    const cycles = this.cycles;
    const move = this.move;
    const queue = this.queue;
    const repaired = this.repaired;
    const tuning = this.tuning;
    this.rank(edgeCounts);
    if (tuning.cycleShare > 0) quota = i32(Math.ceil(tuning.cycleShare * queue.size));
    while (quota > 0 && queue.size > 0) {
      const cycle = queue.pop();
      move.begin(tour);
      if (!cycles.fits(cycle, tour)) continue;
      if (!repaired[cycle] && !evaluate()) return;
      cycles.apply(cycle, move);
      if (!this.subtours.repair()) {
        this.failures.add(cycles.hashes[cycle], tuning.skipsAfterFailure);
        continue;
      }
      queue.scores[cycle] = f64(move.gain) / this.losses[cycle];
      if (repaired[cycle] || queue.size === 0 || queue.scores[cycle] >= queue.scores[queue.top]) {
        move.commit();
        quota--;
      } else {
        repaired[cycle] = 1;
        queue.push(cycle);
      }
    }
  }

  private rank(edgeCounts: StaticArray<u16>): void {
    const queue = this.queue;
    const losses = this.losses;
    const entropySteps = this.entropySteps;
    const starts = this.cycles.starts;
    const slots = this.cycles.slots;
    const gains = this.cycles.gains;
    queue.size = 0;
    for (let cycle = 0; cycle < this.cycles.count; cycle++) {
      if (gains[cycle] <= 0 || this.failures.skips(this.cycles.hashes[cycle])) continue;
      let loss: f64 = 0;
      for (let place = starts[cycle]; place < starts[cycle + 1]; place += 2) {
        const dropped = slots[place] === NONE ? 1 : i32(edgeCounts[slots[place]]);
        const taken = slots[place + 1] === NONE ? 1 : i32(edgeCounts[slots[place + 1]]);
        loss += entropySteps[max(dropped, 1) - 1] - entropySteps[taken];
      }
      const length: f64 = this.tuning.weighsByLength ? 1 + this.cycles.meanCosts[cycle] : 1;
      losses[cycle] = max(loss, MIN_LOSS) * length * Math.sqrt(length);
      this.repaired[cycle] = 0;
      queue.scores[cycle] = f64(gains[cycle]) / losses[cycle];
      queue.push(cycle);
    }
  }
}
