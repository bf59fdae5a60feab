import { isLocked, NONE, SLOTS } from '@twintour/geometry';
import { hasFar } from './edge-code.js';
import type { Loop } from './loop.js';
import type { Rewiring } from './rewiring.js';
import type { Terrain } from './terrain.js';
import type { WorkingTour } from './working-tour.js';

/**
 * Lends a patch of a tour to local search. The patch is a run of nodes along the curve, with a margin round it. Each
 * stretch of the tour outside it shrinks to one locked edge, so reversals are short however long the tour is.
 */
export class Window {
  private readonly terrain: Terrain;
  private readonly loop: Loop;
  private readonly rewiring: Rewiring;

  constructor(terrain: Terrain, loop: Loop, rewiring: Rewiring) {
    this.terrain = terrain;
    this.loop = loop;
    this.rewiring = rewiring;
  }

  /** Fills the loop with the nodes from `first` up to `end`, and those within `margin` candidate edges of them. */
  open(tour: WorkingTour, first: number, end: number, margin: number): void {
    const { loop, terrain } = this;
    const { order, position, locks } = loop;
    if (end - first === terrain.size) {
      loop.size = terrain.size;
      order.set(tour.order);
    } else {
      this.gather(tour, first, end, margin);
      for (let stop = 0; stop < loop.size; stop++) order[stop] = tour.position[order[stop]];
      order.subarray(0, loop.size).sort();
      for (let stop = 0; stop < loop.size; stop++) order[stop] = tour.order[order[stop]];
    }
    for (let stop = 0; stop < loop.size; stop++) {
      position[order[stop]] = stop;
      locks[2 * order[stop]] = NONE;
      locks[2 * order[stop] + 1] = NONE;
    }
    for (let stop = 0, last = order[loop.size - 1]; stop < loop.size; last = order[stop++]) {
      const node = order[stop];
      if (tour.next(last) === node && !isLocked(terrain.locks, last, node)) continue;
      locks[2 * last + (locks[2 * last] === NONE ? 0 : 1)] = node;
      locks[2 * node + (locks[2 * node] === NONE ? 0 : 1)] = last;
    }
    loop.remember();
    terrain.work += 100 * loop.size;
  }

  /** Carries the loop's changes over to the tour, and empties the loop. */
  close(tour: WorkingTour): void {
    const { loop, rewiring } = this;
    const { order, position, size } = loop;
    let changed = false;
    rewiring.begin(tour);
    for (let stop = 0; stop < size; stop++) {
      const next = tour.next(order[stop]);
      const apart = Math.abs(position[next] - stop);
      if (position[next] === NONE || apart === 1 || apart === size - 1) continue;
      rewiring.cut(order[stop], next);
      changed = true;
    }
    for (let stop = 0, last = order[size - 1]; stop < size; last = order[stop++]) {
      position[last] = NONE;
      if (!loop.isLocked(last, order[stop]) && !tour.hasEdge(last, order[stop])) rewiring.join(last, order[stop]);
    }
    this.terrain.work += loop.moved;
    loop.moved = 0;
    if (!changed) return;
    rewiring.trace();
    rewiring.commit();
  }

  private gather(tour: WorkingTour, first: number, end: number, margin: number): void {
    const { loop } = this;
    const { near } = this.terrain;
    loop.size = 0;
    for (let node = first; node < end; node++) this.admit(node);
    // A far edge could never be cut unless its other end came too.
    for (let node = first; node < end; node++) {
      if (!hasFar(tour.codes[node])) continue;
      this.admit(tour.next(node));
      this.admit(tour.previous(node));
    }
    for (let ring = 0, done = 0; ring < margin; ring++) {
      for (const ringEnd = loop.size; done < ringEnd; done++) {
        const slots = loop.order[done] * SLOTS;
        for (let slot = slots; slot < slots + SLOTS && near[slot] !== NONE; slot++) this.admit(near[slot]);
      }
    }
  }

  private admit(node: number): void {
    const { loop } = this;
    if (loop.position[node] !== NONE) return;
    loop.position[node] = 0;
    loop.order[loop.size++] = node;
  }
}
