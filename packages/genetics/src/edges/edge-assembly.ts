import { NONE } from '@twintour/geometry';
import type { Step } from '../method.js';
import type { AbCycles } from './ab-cycles.js';
import { entropySteps } from './edge-counts.js';
import { MaxHeap } from './max-heap.js';
import type { Rewiring } from './rewiring.js';
import type { SubtourRepair } from './subtours.js';
import type { Terrain } from './terrain.js';
import type { WorkingTour } from './working-tour.js';

const LEAST_LOSS = 1e-9;

/**
 * Edge assembly crossover by single cycles, which takes those that gain most length for the population's entropy that
 * they lose. A repair nearly always costs something, so a cycle's gain before repair bounds its score, and only the
 * cycles that reach the top of the queue are ever repaired.
 */
export class EdgeAssembly {
  private readonly cycles: AbCycles;
  private readonly rewiring: Rewiring;
  private readonly subtours: SubtourRepair;
  private readonly entropySteps: Float64Array;
  private readonly queue: MaxHeap;
  private readonly losses: Float64Array;
  private readonly repaired: Uint8Array;

  constructor(terrain: Terrain, cycles: AbCycles, rewiring: Rewiring, subtours: SubtourRepair, actors: number) {
    this.cycles = cycles;
    this.rewiring = rewiring;
    this.subtours = subtours;
    this.entropySteps = entropySteps(actors);
    this.queue = new MaxHeap(terrain.size);
    this.losses = new Float64Array(terrain.size);
    this.repaired = new Uint8Array(terrain.size);
  }

  takeBest(tour: WorkingTour, quota: number, step: Step): void {
    const { cycles, rewiring, queue, losses, repaired } = this;
    this.rank(step.census);
    while (quota > 0 && queue.size > 0) {
      const cycle = queue.pop();
      rewiring.begin(tour);
      if (!cycles.fits(cycle, rewiring)) continue;
      if (!repaired[cycle] && !step.evaluate()) return;
      cycles.apply(cycle, rewiring);
      if (!this.subtours.repair()) continue;
      queue.scores[cycle] = rewiring.gain / losses[cycle];
      if (repaired[cycle] || queue.size === 0 || queue.scores[cycle] >= queue.scores[queue.top]) {
        rewiring.commit();
        quota--;
      } else {
        repaired[cycle] = 1;
        queue.push(cycle);
      }
    }
  }

  private rank(census: Uint16Array): void {
    const { queue, losses, entropySteps } = this;
    const { count, starts, slots, gains } = this.cycles;
    queue.size = 0;
    for (let cycle = 0; cycle < count; cycle++) {
      if (gains[cycle] <= 0) continue;
      let loss = 0;
      for (let place = starts[cycle]; place < starts[cycle + 1]; place += 2) {
        const dropped = slots[place] === NONE ? 1 : census[slots[place]];
        const taken = slots[place + 1] === NONE ? 1 : census[slots[place + 1]];
        loss += entropySteps[Math.max(dropped, 1) - 1] - entropySteps[taken];
      }
      losses[cycle] = Math.max(loss, LEAST_LOSS);
      this.repaired[cycle] = 0;
      queue.scores[cycle] = gains[cycle] / losses[cycle];
      queue.push(cycle);
    }
  }
}
