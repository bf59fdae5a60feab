// Minimum-cost bipartite b-matching by successive shortest paths, with Dijkstra's algorithm on reduced costs.
// With degree 1 it solves the assignment problem.
import { NONE } from '../instance.js';

/** Row r has the arcs `r * width` up to `(r + 1) * width`. There are as many columns as rows. */
export interface Arcs {
  readonly rows: number;
  readonly width: number;
  /** Each arc's column, or NONE for an unused slot. */
  readonly columns: Int32Array;
  readonly costs: Int32Array;
}

/** Counts elementary steps, and returns false once the caller should give up. */
export type Spend = (steps: number) => boolean;

/** The limit is about half a second. It counts steps and not time, so that runs repeat. */
const MAX_STEPS = 1e8;
const STEPS_BETWEEN_POLLS = 1e6;

export function stepBudget(shouldStop: () => boolean): Spend {
  let steps = 0;
  return (more) => {
    const isPollDue = (steps % STEPS_BETWEEN_POLLS) + more >= STEPS_BETWEEN_POLLS;
    steps += more;
    return steps < MAX_STEPS && !(isPollDue && shouldStop());
  };
}

export interface SolvedMatching {
  /** 1 for each chosen arc. */
  readonly chosen: Uint8Array;
  /** The dual value of each column. */
  readonly columnDuals: Float64Array;
}

/** Chooses `degree` arcs at every row and column. Null if there is no way, or no time. */
export function minCostMatching(arcs: Arcs, degree: number, spend: Spend): SolvedMatching | null {
  const matching = new Matching(arcs, degree);
  for (let turn = 0; turn < degree * arcs.rows; turn++) {
    if (!matching.augmentFrom(turn % arcs.rows, spend)) return null;
  }
  return { chosen: matching.chosen, columnDuals: matching.potential.subarray(arcs.rows) };
}

/** Vertices below `rows` are rows, and the others are columns. No residual arc has a negative reduced cost. */
class Matching {
  readonly chosen: Uint8Array;
  readonly potential: Float64Array;
  private readonly arcs: Arcs;
  private readonly degree: number;
  private readonly arcsInto: number[][];
  private readonly distance: Float64Array;
  /** The arc by which the search reached each vertex. */
  private readonly via: Int32Array;
  private frontier: number[] = [];

  constructor(arcs: Arcs, degree: number) {
    this.arcs = arcs;
    this.degree = degree;
    this.chosen = new Uint8Array(arcs.columns.length);
    this.arcsInto = Array.from({ length: arcs.rows }, () => []);
    this.potential = new Float64Array(2 * arcs.rows);
    this.distance = new Float64Array(2 * arcs.rows).fill(Infinity);
    this.via = new Int32Array(2 * arcs.rows);
  }

  /** Gives a row one more arc, along the shortest path to a column that has room. */
  augmentFrom(source: number, spend: Spend): boolean {
    const { distance, potential } = this;
    const settled: number[] = [];
    this.frontier = [source];
    distance[source] = 0;
    let end = this.popNearest();
    for (; end !== NONE && !this.hasRoom(end); end = this.popNearest()) {
      if (!spend(this.frontier.length + (end < this.arcs.rows ? this.arcs.width : this.degree))) return false;
      settled.push(end);
      this.expand(end);
    }
    if (end === NONE) return false;
    for (const vertex of settled) potential[vertex] += distance[vertex] - distance[end];
    for (const vertex of [...settled, ...this.frontier, end]) distance[vertex] = Infinity;
    this.flipPath(source, end);
    return true;
  }

  private hasRoom(vertex: number): boolean {
    return vertex >= this.arcs.rows && this.arcsInto[vertex - this.arcs.rows].length < this.degree;
  }

  /** Among equally near vertices it prefers one that ends the search, which matters when many costs are tied. */
  private popNearest(): number {
    const { frontier, distance } = this;
    if (frontier.length === 0) return NONE;
    let best = 0;
    for (let index = 1; index < frontier.length; index++) {
      const lead = distance[frontier[best]] - distance[frontier[index]];
      if (lead > 0 || (lead === 0 && this.hasRoom(frontier[index]))) best = index;
    }
    return frontier.splice(best, 1)[0];
  }

  private expand(vertex: number): void {
    const { rows, width, columns, costs } = this.arcs;
    if (vertex >= rows) {
      for (const arc of this.arcsInto[vertex - rows]) this.relax(vertex, (arc / width) | 0, arc, -costs[arc]);
      return;
    }
    for (let arc = vertex * width; arc < (vertex + 1) * width; arc++) {
      if (columns[arc] !== NONE && !this.chosen[arc]) this.relax(vertex, rows + columns[arc], arc, costs[arc]);
    }
  }

  private relax(from: number, to: number, arc: number, cost: number): void {
    const { distance, potential } = this;
    const reached = distance[from] + cost + potential[from] - potential[to];
    if (reached >= distance[to]) return;
    if (distance[to] === Infinity) this.frontier.push(to);
    distance[to] = reached;
    this.via[to] = arc;
  }

  private flipPath(source: number, end: number): void {
    const { rows, width, columns } = this.arcs;
    for (let vertex = end; vertex !== source; ) {
      const arc = this.via[vertex];
      const into = this.arcsInto[columns[arc]];
      const isAdded = vertex >= rows;
      this.chosen[arc] = Number(isAdded);
      if (isAdded) into.push(arc);
      else into.splice(into.indexOf(arc), 1);
      vertex = isAdded ? (arc / width) | 0 : rows + columns[arc];
    }
  }
}
