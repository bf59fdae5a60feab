// The graph that a proof works on: every kind of problem as a closed symmetric tour, with the user's own distances in
// fixed point. The search's instance will not do, because it merges cities and rounds costs in both directions.
import {
  type Cities,
  type Distance,
  distanceFunction,
  type Ends,
  isSymmetric,
  rotatedTo,
  TSPLIB_METRICS,
} from '@twintour/geometry';
import { MAX_FIXED_POINT, TOLERANCE } from './certificate/format.js';

/** How a proof numbers the nodes and scales the distances. Plain data. */
export interface Encoding {
  readonly directed: boolean;
  /**
   * The certificate's number for each node. Nodes are numbered along a good tour, so that a cut's sets are a few ranges.
   */
  readonly order: Int32Array;
  /** A cost is a distance times 2 to this power, rounded down. */
  readonly scaleExponent: number;
  /** True if all distances are whole and small enough for a proof with no tolerance. */
  readonly exact: boolean;
  /** The sum of the absolute distances of the tour that the scale was chosen for. */
  readonly magnitude: number;
  /** Stands in for a missing leg. Any route that uses one is longer than every route that does not. */
  readonly missingDistance: number;
}

export interface ProofModel extends Encoding {
  readonly cities: Cities;
  readonly ends: Ends;
}

/** The tour's cost is at most 2 to this power, which leaves room for dual values 16 times as large. */
const MAX_TOUR_BITS = 46;
/** Rounding the dual values loses a few fixed-point units a node, which must be small beside the proof's margin. */
const MARGIN_PER_NODE = { least: 16, wanted: 64 };
/** A model serves tours whose magnitude is within this factor of its own. */
const MAGNITUDE_DRIFT = 4;
/** The share of the model's magnitude that the prover allows itself. The checker's tolerance is of the final tour's. */
const MARGIN = TOLERANCE / (2 * MAGNITUDE_DRIFT);
/** Costs are capped at this many times the tour's, which keeps huge distances from upsetting the LP. */
const MAX_COST_IN_TOURS = 1024;

export function nodeCountOf(cities: Cities, ends: Ends, directed = !isSymmetric(cities)): number {
  return (cities.count + Number(!ends.closed)) * (directed ? 2 : 1);
}

/** `route` is the best known route, and must keep the ends and the fixed edges. */
export function modelOf(cities: Cities, ends: Ends, route: Int32Array): ProofModel {
  const directed = !isSymmetric(cities);
  const places = ends.closed ? [...route] : [...route, cities.count];
  const order = Int32Array.from(directed ? places.flatMap((place) => [2 * place, 2 * place + 1]) : places);
  const { whole, largest, lowest } = surveyDistances(cities);
  const missingDistance = 2 * order.length * largest + 1;
  const magnitude = magnitudeOf(cities, ends, route, missingDistance);
  const finest = Math.min(900, MAX_TOUR_BITS - Math.ceil(Math.log2(Math.max(magnitude, -lowest) || 1)));
  const exact = whole && 2 ** finest >= MARGIN_PER_NODE.least * order.length;
  // A scale that is no finer than needed leaves more room for large dual values.
  const margin = exact ? 1 / 4096 : MARGIN * magnitude;
  const scaleExponent = Math.min(finest, Math.ceil(Math.log2((MARGIN_PER_NODE.wanted * order.length) / margin)));
  return { cities, ends, directed, order, scaleExponent, exact, magnitude, missingDistance };
}

/** False if the route differs so much in size from the model's that the scale and the tolerance no longer suit it. */
export function modelSuits(model: ProofModel, route: Int32Array): boolean {
  const magnitude = magnitudeOf(model.cities, model.ends, route, model.missingDistance);
  return magnitude * MAGNITUDE_DRIFT >= model.magnitude && magnitude <= model.magnitude * MAGNITUDE_DRIFT;
}

function magnitudeOf(cities: Cities, ends: Ends, route: Int32Array, missingDistance: number): number {
  const distance = distanceFunction(cities);
  let sum = 0;
  for (let stop = ends.closed && route.length > 1 ? 0 : 1; stop < route.length; stop++) {
    sum += Math.abs(Math.min(distance(route.at(stop - 1) as number, route[stop]), missingDistance));
  }
  return sum;
}

/** `largest` is only measured in a matrix, since only a matrix has missing legs. */
function surveyDistances(cities: Cities): { whole: boolean; largest: number; lowest: number } {
  const { count, matrix } = cities;
  if ((TSPLIB_METRICS as readonly string[]).includes(cities.metric))
    return { whole: true, largest: Infinity, lowest: 0 };
  const distance = distanceFunction(cities);
  let [whole, largest, lowest] = [true, matrix ? 0 : Infinity, 0];
  for (let a = 0; a < count && (whole || matrix); a++) {
    for (let b = matrix ? 0 : a + 1; b < count; b++) {
      const value = a === b ? 0 : distance(a, b);
      if (value === Infinity) continue;
      whole &&= Number.isInteger(value);
      largest = Math.max(largest, Math.abs(value));
      lowest = Math.min(lowest, value);
    }
  }
  return { whole, largest, lowest };
}

/** Costs and fixed edges between a model's nodes. An edge is named by its key, `lesser * size + greater`. */
export class ProofGraph {
  readonly size: number;
  readonly scale: number;
  /** The keys of the edges that every tour must use. */
  readonly fixedEdges: Int32Array;
  readonly model: ProofModel;
  /** The cost of a mean edge of the model's tour. */
  readonly meanCost: number;
  /** The unit of `coarseCostsFrom`, a power of two. */
  readonly coarseUnit: number;
  /** The margin as a share of the tour's cost, and at most the tolerance. */
  readonly relativeMargin: number;
  /** By how much a bound may fall short of a tour's cost and still prove it optimal. */
  private readonly margin: number;
  private readonly maxCost: number;
  private readonly coarseCosts: Uint16Array[] = [];
  private readonly distance: Distance;

  constructor(model: ProofModel) {
    this.model = model;
    this.size = model.order.length;
    this.scale = 2 ** model.scaleExponent;
    this.meanCost = ((model.magnitude || 1) * this.scale) / this.size;
    this.margin = model.exact ? this.scale : Math.floor(MARGIN * model.magnitude * this.scale) + 1;
    this.relativeMargin = Math.min(this.margin / (this.meanCost * this.size), TOLERANCE);
    this.maxCost = Math.min(Math.ceil(MAX_COST_IN_TOURS * this.meanCost * this.size), MAX_FIXED_POINT);
    this.coarseUnit = 2 ** Math.max(0, Math.floor(Math.log2(this.meanCost / 8)));
    this.distance = distanceFunction(model.cities);
    this.fixedEdges = this.findFixedEdges();
  }

  keyOf(a: number, b: number): number {
    return a < b ? a * this.size + b : b * this.size + a;
  }

  /** A whole number that is not above the scaled distance, or Infinity if the two nodes have no edge. */
  cost(a: number, b: number): number {
    const distance = this.distanceBetween(a, b);
    return distance === Infinity ? distance : Math.min(Math.floor(distance * this.scale), this.maxCost);
  }

  /**
   * For each node after `a`, a number of coarse units that its cost from `a` is not below, or 0 if it may be negative.
   * Pricing rules out nearly all pairs by this table, which is ten times as fast as measuring them.
   */
  coarseCostsFrom(a: number): Uint16Array {
    if (!this.coarseCosts[a]) {
      const row = new Uint16Array(this.size - a - 1);
      for (let at = 0; at < row.length; at++)
        row[at] = Math.max(0, Math.min(this.cost(a, a + 1 + at) / this.coarseUnit, 0xffff));
      this.coarseCosts[a] = row;
    }
    return this.coarseCosts[a];
  }

  /** The greatest cost of a tour that would count as shorter than this cycle. A bound above it closes a subproblem. */
  cutoffOf(cycle: Int32Array): number {
    let cost = 0;
    for (let stop = 0; stop < this.size; stop++) {
      cost += Math.ceil(this.distanceBetween(cycle[stop], cycle[(stop + 1) % this.size]) * this.scale);
    }
    return cost - this.margin;
  }

  /** All nodes, ordered from one end of the problem to the other: by their cost from a node that is far from the rest. */
  sweepOrder(): Int32Array {
    const nodes = this.model.order.map((_, node) => node);
    const orderFrom = (origin: number): Int32Array => {
      const costs = Array.from(nodes, (node) =>
        node === origin ? -Number.MAX_VALUE : Math.min(this.cost(origin, node), this.maxCost),
      );
      return nodes.toSorted((a, b) => costs[a] - costs[b]);
    };
    return orderFrom(orderFrom(0)[this.size - 1]);
  }

  /** The user's route that a cycle through all nodes stands for. */
  routeOf(cycle: Int32Array): Int32Array {
    const { order, directed, ends, cities } = this.model;
    let places: Int32Array = cycle.map((node) => order[node]);
    if (directed) {
      places = rotatedTo(places, 0);
      if (places[1] !== 1) places.reverse();
      places = places.filter((node) => node % 2 === 0).map((node) => node / 2);
    }
    if (ends.closed) return rotatedTo(places, ends.start ?? 0);
    const route = rotatedTo(places, cities.count).slice(1);
    const [first, last] = [route[0], route[route.length - 1]];
    const backward = ends.start !== null ? first !== ends.start : ends.end !== null ? last !== ends.end : first > last;
    return backward && !directed ? route.reverse() : route;
  }

  private distanceBetween(a: number, b: number): number {
    const { order, directed, cities, missingDistance } = this.model;
    let from = order[a];
    let to = order[b];
    if (directed) {
      if (((from ^ to) & 1) === 0) return Infinity;
      const departure = from & 1 ? from : to;
      to = (from ^ to ^ departure) >> 1;
      from = departure >> 1;
    }
    if (from === to || from === cities.count || to === cities.count) return 0;
    return Math.min(this.distance(from, to), missingDistance);
  }

  private findFixedEdges(): Int32Array {
    const { order, directed, cities, ends } = this.model;
    const nodeOf = new Int32Array(this.size);
    for (let node = 0; node < this.size; node++) nodeOf[order[node]] = node;
    const keys = new Set<number>();
    const fix = (from: number, to: number): void => {
      keys.add(directed ? this.keyOf(nodeOf[2 * from + 1], nodeOf[2 * to]) : this.keyOf(nodeOf[from], nodeOf[to]));
    };
    for (let place = 0; directed && place < this.size / 2; place++) fix(place, place);
    for (let at = 0; at < cities.fixedEdges.length; at += 2) fix(cities.fixedEdges[at], cities.fixedEdges[at + 1]);
    if (!ends.closed && ends.start !== null) fix(cities.count, ends.start);
    if (!ends.closed && ends.end !== null) fix(ends.end, cities.count);
    return Int32Array.from(keys).sort();
  }
}
