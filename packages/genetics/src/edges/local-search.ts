import type { Step } from '../method.js';
import { Kicker } from './kicks.js';
import { LinKernighan } from './lin-kernighan.js';
import { Loop } from './loop.js';
import type { Rewiring } from './rewiring.js';
import type { Terrain } from './terrain.js';
import { Window } from './window.js';
import type { WorkingTour } from './working-tour.js';

const LEAST_WINDOW = 2000;
/** In candidate edges. */
const MARGIN = 3;

/** Improves a run of a tour's nodes, one window at a time. */
export class LocalSearch {
  private readonly search: LinKernighan;
  private readonly kicker: Kicker;
  private readonly window: Window;
  private readonly windowSize: number;

  constructor(terrain: Terrain, rewiring: Rewiring) {
    const loop = new Loop(terrain.size);
    this.search = new LinKernighan(terrain, loop);
    this.kicker = new Kicker(terrain, loop, this.search);
    this.window = new Window(terrain, loop, rewiring);
    // Reversals cost by the window's size, and closing a window by the tour's.
    this.windowSize = Math.max(LEAST_WINDOW, 8 * Math.sqrt(terrain.size));
  }

  descend(tour: WorkingTour, first: number, end: number, depth: number, step: Step): void {
    this.eachWindow(tour, first, end, step, (from, to) => {
      for (let node = from; node < to; node++) this.search.wake(node);
      this.search.optimise(depth);
    });
  }

  kick(tour: WorkingTour, first: number, end: number, kicksPerNode: number, step: Step): void {
    const { random } = step;
    this.eachWindow(tour, first, end, step, (from, to) => {
      for (let kicks = Math.ceil(kicksPerNode * (to - from)); kicks > 0 && step.evaluate(); kicks--) {
        this.kicker.kick(from + random.below(to - from), random);
      }
    });
  }

  private eachWindow(
    tour: WorkingTour,
    first: number,
    end: number,
    step: Step,
    improve: (from: number, to: number) => void,
  ): void {
    const windows = Math.ceil((end - first) / this.windowSize);
    const border = (index: number): number => first + Math.floor(((end - first) * index) / windows);
    for (let index = 0; index < windows && !step.shouldStop(); index++) {
      this.window.open(tour, border(index), border(index + 1), MARGIN);
      improve(border(index), border(index + 1));
      this.window.close(tour);
    }
  }
}
