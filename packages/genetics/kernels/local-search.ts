// Runs Lin-Kernighan, with or without kicks, on one window of a tour.

import { ArrayTour } from './array-tour';
import { evaluate, randomBelow } from './imports';
import { Instance } from './instance';
import { Kicker } from './kicks';
import { FULL_DEPTH, LinKernighan } from './lin-kernighan';
import { TentativeMove } from './tentative-move';
import { Tuning } from './tuning';
import { Window } from './window';
import { WorkingTour } from './working-tour';

/** In candidate edges. */
const MARGIN = 3;

/** Improves a run of a tour's nodes, in one window. */
export class LocalSearch {
  private readonly search: LinKernighan;
  private readonly kicker: Kicker;
  private readonly window: Window;
  private readonly tuning: Tuning;

  constructor(instance: Instance, move: TentativeMove) {
    const arrayTour = new ArrayTour(instance.size);
    const search = new LinKernighan(instance, arrayTour);
    this.tuning = instance.tuning;
    this.search = search;
    this.kicker = new Kicker(instance, arrayTour, search);
    this.window = new Window(instance, arrayTour, move);
  }

  /** A shallow search takes chains of one step, which are plain 3-exchanges. */
  descend(tour: WorkingTour, first: i32, end: i32, deep: bool): void {
    this.window.open(tour, first, end, MARGIN);
    for (let node = first; node < end; node++) this.search.wake(node);
    const factor = this.tuning.longEdgeFactor;
    this.search.longEdge = factor > 0 ? (factor * f64(tour.length)) / tour.size : Infinity;
    this.search.optimise(deep ? FULL_DEPTH : 1);
    this.window.close(tour);
  }

  kick(tour: WorkingTour, first: i32, end: i32, kicks: i32): void {
    this.window.open(tour, first, end, MARGIN);
    for (; kicks > 0 && evaluate(); kicks--) this.kicker.kick(first + randomBelow(end - first));
    this.window.close(tour);
  }
}
