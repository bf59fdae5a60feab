// An edge exchange that can be scored, and checked for subtours, before it is applied to the tour.
import { Bytes, bytes, Ints, insert, ints, sort } from './arrays';
import { Instance } from './instance';
import { WorkingTour } from './working-tour';

const UNCUT = -1;
const LOOSE = -2;
const FEW_CUTS = 48;

/**
 * A change to a tour, tried out without touching the tour: some edges cut and as many joined. The cuts split the tour
 * into segments, so everything but `commit` takes time by the number of cuts and not by the size of the tour.
 *
 * Position p of the tour has two ports: 2p faces position p − 1, and 2p + 1 faces position p + 1.
 */
export class TentativeMove {
  tour!: WorkingTour;
  /** What the change saves so far. */
  gain: i64 = 0;
  /** Set by `trace`: how many subtours there are, and for the smallest, its size and a port at the end of a segment. */
  subtourCount: i32 = 0;
  smallestSize: i32 = 0;
  smallestPort: i32 = 0;
  /** For a port, the port that it is joined to, or UNCUT, or LOOSE. */
  readonly joined: Ints;
  /** For a cut port, the port at the other end of its segment. Set by `trace`. */
  readonly farEnd: Ints;
  /** One mark a position. See `markSmallest`. */
  readonly inside: Bytes;
  private readonly size: i32;
  /** The positions after which the tour is cut. Those before `sortedCuts` are in order. */
  private readonly cuts: Ints;
  private cutCount: i32 = 0;
  private sortedCuts: i32 = 0;
  private readonly traced: Bytes;
  private readonly spare: Ints;

  constructor(private readonly instance: Instance) {
    const size = instance.size;
    this.size = size;
    this.joined = ints(2 * size, UNCUT);
    this.farEnd = ints(2 * size);
    this.traced = bytes(2 * size);
    this.inside = bytes(size);
    this.cuts = ints(size);
    this.spare = ints(size);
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
  @inline
  across(port: i32): i32 {
    const joined = this.joined[port];
    return joined === UNCUT ? this.facing(port) : joined;
  }

  @inline
  isCutAt(stop: i32): bool {
    return this.joined[2 * stop] !== UNCUT || this.joined[2 * stop + 1] !== UNCUT;
  }

  /** Cuts an edge of the unchanged tour. */
  cut(a: i32, b: i32): void {
    this.cutAt(2 * this.tour.position[a] + (this.tour.next(a) === b ? 1 : 0));
  }

  /** Joins two nodes that each have a loose port. */
  join(a: i32, b: i32): void {
    const joined = this.joined;
    const tour = this.tour;
    const portA = 2 * tour.position[a];
    const portB = 2 * tour.position[b];
    this.joinAt(joined[portA] === LOOSE ? portA : portA + 1, joined[portB] === LOOSE ? portB : portB + 1);
  }

  cutAt(port: i32): void {
    const other = this.across(port);
    if (this.joined[port] === UNCUT) this.cuts[this.cutCount++] = (port & 1 ? port : other) >> 1;
    this.joined[port] = LOOSE;
    this.joined[other] = LOOSE;
    this.gain += this.costAt(port, other);
  }

  joinAt(a: i32, b: i32): void {
    this.joined[a] = b;
    this.joined[b] = a;
    this.gain -= this.costAt(a, b);
  }

  /** Finds the subtours that the segments form. No port may be loose. */
  trace(): void {
    const cuts = this.cuts;
    const cutCount = this.cutCount;
    const farEnd = this.farEnd;
    const traced = this.traced;
    this.sortCuts();
    for (let index = 0, before = cuts[cutCount - 1]; index < cutCount; before = cuts[index++]) {
      const head = this.facing(2 * before + 1);
      const tail = 2 * cuts[index] + 1;
      farEnd[head] = tail;
      farEnd[tail] = head;
      traced[tail] = 0;
    }
    this.subtourCount = 0;
    this.smallestSize = this.size + 1;
    for (let index = 0; index < cutCount; index++) {
      const first = 2 * cuts[index] + 1;
      if (traced[first]) continue;
      let stops = 0;
      let port = first;
      do {
        traced[port] = 1;
        traced[farEnd[port]] = 1;
        stops += this.segmentSize(port);
        port = this.joined[farEnd[port]];
      } while (port !== first);
      this.subtourCount++;
      if (stops >= this.smallestSize) continue;
      this.smallestSize = stops;
      this.smallestPort = first;
    }
    this.instance.work += 60 * i64(cutCount);
  }

  /** Sets the smallest subtour's entries in `inside`. Clear them again before the next change. */
  markSmallest(mark: u8): void {
    const farEnd = this.farEnd;
    const smallestPort = this.smallestPort;
    const inside = this.inside;
    let port = smallestPort;
    do {
      const first = (port & 1 ? farEnd[port] : port) >> 1;
      const end = first + this.segmentSize(port);
      if (end - first < 32 && end <= inside.length) for (let stop = first; stop < end; stop++) inside[stop] = mark;
      else inside.fill(mark, first, end).fill(mark, 0, max(0, end - inside.length));
      port = this.joined[farEnd[port]];
    } while (port !== smallestPort);
  }

  /** How many positions there are in the segment that ends at a port. */
  @inline
  segmentSize(port: i32): i32 {
    const span = (this.farEnd[port] >> 1) - (port >> 1);
    const steps = port & 1 ? -span : span;
    return (steps < 0 ? steps + this.size : steps) + 1;
  }

  /** Applies a change that `trace` has found to be one subtour. Only the positions between the outermost cuts move. */
  commit(): void {
    const tour = this.tour;
    const cuts = this.cuts;
    const cutCount = this.cutCount;
    const spare = this.spare;
    const joined = this.joined;
    const farEnd = this.farEnd;
    const order = tour.order;
    const position = tour.position;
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
    this.instance.work += 2 * (end - first) + 60 * i64(cutCount);
    this.begin(tour);
  }

  @inline
  private facing(port: i32): i32 {
    if (port & 1) return port === 2 * this.size - 1 ? 0 : port + 1;
    return (port === 0 ? 2 * this.size : port) - 1;
  }

  private costAt(a: i32, b: i32): i32 {
    return this.instance.cost(this.tour.order[a >> 1], this.tour.order[b >> 1]);
  }

  private sortCuts(): void {
    const cuts = this.cuts;
    const cutCount = this.cutCount;
    if (cutCount - this.sortedCuts > FEW_CUTS) sort(cuts, cutCount);
    else insert(cuts, this.sortedCuts, cutCount, 1);
    this.sortedCuts = cutCount;
  }
}
