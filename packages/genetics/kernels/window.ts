// Extracts a part of a large tour for local search, and writes the improved part back.

import { ArrayTour } from './array-tour';
import { copy, sort } from './arrays';
import { hasFar } from './chromosome';
import { Instance, NONE, SLOTS } from './instance';
import { TentativeMove } from './tentative-move';
import { WorkingTour } from './working-tour';

/**
 * The window is a run of nodes along the curve, with a margin round it. Each
 * stretch of the tour outside it is contracted to one fixed edge, so reversals are short however long the tour is.
 */
export class Window {
  constructor(
    private readonly instance: Instance,
    private readonly arrayTour: ArrayTour,
    private readonly move: TentativeMove,
  ) {}

  /** Fills the array tour with the nodes from `first` up to `end`, and those within `margin` candidate edges of them. */
  open(tour: WorkingTour, first: i32, end: i32, margin: i32): void {
    const arrayTour = this.arrayTour;
    const instance = this.instance;
    const order = arrayTour.order;
    const position = arrayTour.position;
    const fixedEdges = arrayTour.fixedEdges;
    if (end - first === instance.size) {
      arrayTour.size = instance.size;
      copy(tour.order, 0, order, 0, arrayTour.size);
    } else {
      this.gather(tour, first, end, margin);
      for (let stop = 0; stop < arrayTour.size; stop++) order[stop] = tour.position[order[stop]];
      sort(order, arrayTour.size);
      for (let stop = 0; stop < arrayTour.size; stop++) order[stop] = tour.order[order[stop]];
    }
    for (let stop = 0; stop < arrayTour.size; stop++) {
      position[order[stop]] = stop;
      fixedEdges[2 * order[stop]] = NONE;
      fixedEdges[2 * order[stop] + 1] = NONE;
    }
    for (let stop = 0, last = order[arrayTour.size - 1]; stop < arrayTour.size; last = order[stop++]) {
      const node = order[stop];
      if (tour.next(last) === node && !instance.isFixed(last, node)) continue;
      fixedEdges[2 * last + (fixedEdges[2 * last] === NONE ? 0 : 1)] = node;
      fixedEdges[2 * node + (fixedEdges[2 * node] === NONE ? 0 : 1)] = last;
    }
    arrayTour.remember();
    instance.work += 100 * i64(arrayTour.size);
  }

  /** Carries the array tour's changes over to the tour, and empties the array tour. */
  close(tour: WorkingTour): void {
    const arrayTour = this.arrayTour;
    const move = this.move;
    const order = arrayTour.order;
    const position = arrayTour.position;
    const size = arrayTour.size;
    let changed = false;
    move.begin(tour);
    for (let stop = 0; stop < size; stop++) {
      const next = tour.next(order[stop]);
      const apart = abs(position[next] - stop);
      if (position[next] === NONE || apart === 1 || apart === size - 1) continue;
      move.cut(order[stop], next);
      changed = true;
    }
    for (let stop = 0, last = order[size - 1]; stop < size; last = order[stop++]) {
      position[last] = NONE;
      if (!arrayTour.isFixed(last, order[stop]) && !tour.hasEdge(last, order[stop])) move.join(last, order[stop]);
    }
    this.instance.work += arrayTour.moved;
    arrayTour.moved = 0;
    if (!changed) return;
    move.trace();
    move.commit();
  }

  private gather(tour: WorkingTour, first: i32, end: i32, margin: i32): void {
    const arrayTour = this.arrayTour;
    const near = this.instance.near;
    arrayTour.size = 0;
    for (let node = first; node < end; node++) this.admit(node);
    // A far edge could never be cut unless its other end came too.
    for (let node = first; node < end; node++) {
      if (!hasFar(tour.codes[node])) continue;
      this.admit(tour.next(node));
      this.admit(tour.previous(node));
    }
    for (let ring = 0, done = 0; ring < margin; ring++) {
      for (const ringEnd = arrayTour.size; done < ringEnd; done++) {
        const slots = arrayTour.order[done] * SLOTS;
        for (let slot = slots; slot < slots + SLOTS && near[slot] !== NONE; slot++) this.admit(near[slot]);
      }
    }
  }

  private admit(node: i32): void {
    const arrayTour = this.arrayTour;
    if (arrayTour.position[node] !== NONE) return;
    arrayTour.position[node] = 0;
    arrayTour.order[arrayTour.size++] = node;
  }
}
