import type { Terrain } from './terrain.js';
import type { WorkingTour } from './working-tour.js';

const UNCUT = -1;
const LOOSE = -2;
const FEW_CUTS = 48;

/**
 * A change to a tour, tried out without touching the tour: some edges cut and as many joined. The cuts split the tour
 * into segments, so everything but `commit` takes time by the number of cuts and not by the size of the tour.
 *
 * Stop p of the tour has two ports: 2p faces stop p − 1, and 2p + 1 faces stop p + 1.
 */
export class Rewiring {
  tour!: WorkingTour;
  /** What the change saves so far. */
  gain = 0;
  /** Set by `trace`: how many loops there are, and for the smallest, its size and a port at the end of a segment. */
  loops = 0;
  smallestSize = 0;
  smallestPort = 0;
  /** For a port, the port that it is joined to, or UNCUT, or LOOSE. */
  readonly joined: Int32Array;
  /** For a cut port, the port at the other end of its segment. Set by `trace`. */
  readonly farEnd: Int32Array;
  /** One mark a stop. See `markSmallest`. */
  readonly inside: Uint8Array;
  private readonly terrain: Terrain;
  private readonly size: number;
  /** The stops after which the tour is cut. Those before `sortedCuts` are in order. */
  private readonly cuts: Int32Array;
  private cutCount = 0;
  private sortedCuts = 0;
  private readonly traced: Uint8Array;
  private readonly spare: Int32Array;

  constructor(terrain: Terrain) {
    const { size } = terrain;
    this.terrain = terrain;
    this.size = size;
    this.joined = new Int32Array(2 * size).fill(UNCUT);
    this.farEnd = new Int32Array(2 * size);
    this.traced = new Uint8Array(2 * size);
    this.inside = new Uint8Array(size);
    this.cuts = new Int32Array(size);
    this.spare = new Int32Array(size);
  }

  /** Drops the change that was being tried, and starts another. */
  begin(tour: WorkingTour): void {
    for (let index = 0; index < this.cutCount; index++) {
      const port = 2 * this.cuts[index] + 1;
      this.joined[port] = UNCUT;
      this.joined[this.facing(port)] = UNCUT;
    }
    this.tour = tour;
    this.cutCount = 0;
    this.sortedCuts = 0;
    this.gain = 0;
  }

  /** The port at the other end of a port's edge, with the change applied. */
  across(port: number): number {
    const joined = this.joined[port];
    return joined === UNCUT ? this.facing(port) : joined;
  }

  isCutAt(stop: number): boolean {
    return this.joined[2 * stop] !== UNCUT || this.joined[2 * stop + 1] !== UNCUT;
  }

  /** Cuts an edge of the unchanged tour. */
  cut(a: number, b: number): void {
    this.cutAt(2 * this.tour.position[a] + (this.tour.next(a) === b ? 1 : 0));
  }

  /** Joins two nodes that each have a loose port. */
  join(a: number, b: number): void {
    const { joined, tour } = this;
    const portA = 2 * tour.position[a];
    const portB = 2 * tour.position[b];
    this.joinAt(joined[portA] === LOOSE ? portA : portA + 1, joined[portB] === LOOSE ? portB : portB + 1);
  }

  cutAt(port: number): void {
    const other = this.across(port);
    if (this.joined[port] === UNCUT) this.cuts[this.cutCount++] = (port & 1 ? port : other) >> 1;
    this.joined[port] = LOOSE;
    this.joined[other] = LOOSE;
    this.gain += this.costAt(port, other);
  }

  joinAt(a: number, b: number): void {
    this.joined[a] = b;
    this.joined[b] = a;
    this.gain -= this.costAt(a, b);
  }

  /** Finds the loops that the segments form. No port may be loose. */
  trace(): void {
    const { cuts, cutCount, farEnd, joined, traced, size } = this;
    this.sortCuts();
    for (let index = 0, before = cuts[cutCount - 1]; index < cutCount; before = cuts[index++]) {
      const head = this.facing(2 * before + 1);
      const tail = 2 * cuts[index] + 1;
      farEnd[head] = tail;
      farEnd[tail] = head;
      traced[tail] = 0;
    }
    this.loops = 0;
    this.smallestSize = size + 1;
    for (let index = 0; index < cutCount; index++) {
      const first = 2 * cuts[index] + 1;
      if (traced[first]) continue;
      let stops = 0;
      let port = first;
      do {
        traced[port] = 1;
        traced[farEnd[port]] = 1;
        stops += this.segmentSize(port);
        port = joined[farEnd[port]];
      } while (port !== first);
      this.loops++;
      if (stops >= this.smallestSize) continue;
      this.smallestSize = stops;
      this.smallestPort = first;
    }
    this.terrain.work += 60 * cutCount;
  }

  /** Sets the smallest loop's entries in `inside`. Clear them again before the next change. */
  markSmallest(mark: number): void {
    const { farEnd, joined, smallestPort, inside } = this;
    let port = smallestPort;
    do {
      const first = (port & 1 ? farEnd[port] : port) >> 1;
      const end = first + this.segmentSize(port);
      if (end - first < 32 && end <= inside.length) for (let stop = first; stop < end; stop++) inside[stop] = mark;
      else inside.fill(mark, first, end).fill(mark, 0, Math.max(0, end - inside.length));
      port = joined[farEnd[port]];
    } while (port !== smallestPort);
  }

  /** How many stops there are in the segment that ends at a port. */
  segmentSize(port: number): number {
    const span = (this.farEnd[port] >> 1) - (port >> 1);
    const steps = port & 1 ? -span : span;
    return (steps < 0 ? steps + this.size : steps) + 1;
  }

  /** Applies a change that `trace` has found to be one loop. Only the stops between the outermost cuts move. */
  commit(): void {
    const { tour, cuts, cutCount, spare, joined, farEnd } = this;
    const { order, position } = tour;
    const first = cuts[0] + 1;
    const end = cuts[cutCount - 1] + 1;
    for (let stop = first, port = joined[2 * first - 1]; stop < end; port = joined[farEnd[port]]) {
      const from = port >> 1;
      const to = farEnd[port] >> 1;
      if (port & 1) for (let source = from; source >= to; source--) spare[stop++] = order[source];
      else for (let source = from; source <= to; source++) spare[stop++] = order[source];
    }
    // The ports are about to mean other nodes, so the nodes at the cuts are noted in their place.
    for (let index = 0; index < cutCount; index++) {
      farEnd[2 * index] = order[cuts[index]];
      farEnd[2 * index + 1] = order[this.facing(2 * cuts[index] + 1) >> 1];
    }
    for (let stop = first; stop < end; stop++) {
      const node = spare[stop];
      order[stop] = node;
      position[node] = stop;
    }
    for (let index = 0; index < 2 * cutCount; index++) tour.recode(farEnd[index]);
    tour.orient();
    tour.length -= this.gain;
    this.terrain.work += 2 * (end - first) + 60 * cutCount;
    this.begin(tour);
  }

  private facing(port: number): number {
    if (port & 1) return port === 2 * this.size - 1 ? 0 : port + 1;
    return (port === 0 ? 2 * this.size : port) - 1;
  }

  private costAt(a: number, b: number): number {
    return this.terrain.costs.between(this.tour.order[a >> 1], this.tour.order[b >> 1]);
  }

  private sortCuts(): void {
    const { cuts, cutCount } = this;
    if (cutCount - this.sortedCuts > FEW_CUTS) cuts.subarray(0, cutCount).sort();
    else {
      for (let index = this.sortedCuts; index < cutCount; index++) {
        const stop = cuts[index];
        let place = index;
        for (; place > 0 && cuts[place - 1] > stop; place--) cuts[place] = cuts[place - 1];
        cuts[place] = stop;
      }
    }
    this.sortedCuts = cutCount;
  }
}
