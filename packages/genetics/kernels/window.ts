import { copy, sort } from './arrays';
import { hasFar } from './edge-code';
import { Loop } from './loop';
import { Rewiring } from './rewiring';
import { NONE, SLOTS, Terrain } from './terrain';
import { WorkingTour } from './working-tour';

/**
 * Lends a patch of a tour to local search. The patch is a run of nodes along the curve, with a margin round it. Each
 * stretch of the tour outside it shrinks to one locked edge, so reversals are short however long the tour is.
 */
export class Window {
  constructor(
    private readonly terrain: Terrain,
    private readonly loop: Loop,
    private readonly rewiring: Rewiring,
  ) {}

  /** Fills the loop with the nodes from `first` up to `end`, and those within `margin` candidate edges of them. */
  open(tour: WorkingTour, first: i32, end: i32, margin: i32): void {
    const loop = this.loop;
    const terrain = this.terrain;
    const order = loop.order;
    const position = loop.position;
    const locks = loop.locks;
    if (end - first === terrain.size) {
      loop.size = terrain.size;
      copy(tour.order, 0, order, 0, loop.size);
    } else {
      this.gather(tour, first, end, margin);
      for (let stop = 0; stop < loop.size; stop++) order[stop] = tour.position[order[stop]];
      sort(order, loop.size);
      for (let stop = 0; stop < loop.size; stop++) order[stop] = tour.order[order[stop]];
    }
    for (let stop = 0; stop < loop.size; stop++) {
      position[order[stop]] = stop;
      locks[2 * order[stop]] = NONE;
      locks[2 * order[stop] + 1] = NONE;
    }
    for (let stop = 0, last = order[loop.size - 1]; stop < loop.size; last = order[stop++]) {
      const node = order[stop];
      if (tour.next(last) === node && !terrain.isLocked(last, node)) continue;
      locks[2 * last + (locks[2 * last] === NONE ? 0 : 1)] = node;
      locks[2 * node + (locks[2 * node] === NONE ? 0 : 1)] = last;
    }
    loop.remember();
    terrain.work += 100 * i64(loop.size);
  }

  /** Carries the loop's changes over to the tour, and empties the loop. */
  close(tour: WorkingTour): void {
    const loop = this.loop;
    const rewiring = this.rewiring;
    const order = loop.order;
    const position = loop.position;
    const size = loop.size;
    let changed = false;
    rewiring.begin(tour);
    for (let stop = 0; stop < size; stop++) {
      const next = tour.next(order[stop]);
      const apart = abs(position[next] - stop);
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

  private gather(tour: WorkingTour, first: i32, end: i32, margin: i32): void {
    const loop = this.loop;
    const near = this.terrain.near;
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

  private admit(node: i32): void {
    const loop = this.loop;
    if (loop.position[node] !== NONE) return;
    loop.position[node] = 0;
    loop.order[loop.size++] = node;
  }
}
