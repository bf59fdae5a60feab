// The integer cost of an edge or a tour of an `Instance`.
import type { Instance } from './instance.js';
import { type Distance, distanceFunction } from './metrics.js';

/** No real edge costs more, so the sum of a few costs stays a small integer. */
export const MAX_COST = 2 ** 27;
/** The cost of joining two arrivals or two departures in a directed instance. */
export const FORBIDDEN = 2 ** 30;

/** One class serves every metric, so that calls to it stay monomorphic. */
export class Costs {
  /** Each node's x and y, where edges are straight lines in the plane. Otherwise it is empty. */
  readonly points: Float64Array;
  readonly roundsUp: boolean;
  private readonly scale: number;
  /** Null for straight lines in the plane, which are worth computing in place. */
  private readonly measure: Distance | null;

  constructor(instance: Instance) {
    const { metric, count, x, y, z } = instance.cities;
    const straight = !z && (metric === 'euclidean' || metric === 'EUC_2D' || metric === 'CEIL_2D');
    this.scale = instance.scale;
    this.roundsUp = metric === 'CEIL_2D';
    this.measure = straight ? null : measureOf(instance);
    // The dummy node has NaN for its coordinates, and NaN truncates to a cost of 0.
    this.points = new Float64Array(straight ? 2 * instance.size : 0).fill(Number.NaN);
    for (let node = 0; straight && node < count; node++) {
      this.points[2 * node] = x[node];
      this.points[2 * node + 1] = y[node];
    }
  }

  between(a: number, b: number): number {
    if (this.measure !== null) return this.measure(a, b) | 0;
    const points = this.points;
    const dx = points[2 * a] - points[2 * b];
    const dy = points[2 * a + 1] - points[2 * b + 1];
    const exact = Math.sqrt(dx * dx + dy * dy) * this.scale;
    return (this.roundsUp ? Math.ceil(exact) : exact + 0.5) | 0;
  }

  ofTour(nodes: Int32Array): number {
    let cost = 0;
    for (let stop = 0, last = nodes[nodes.length - 1]; stop < nodes.length; last = nodes[stop++]) {
      cost += this.between(last, nodes[stop]);
    }
    return cost;
  }
}

function measureOf({ cities, matrix, directed, size, scale }: Instance): Distance {
  if (!matrix) {
    const distance = distanceFunction(cities);
    return (a, b) => (a < cities.count && b < cities.count ? distance(a, b) * scale + 0.5 : 0);
  }
  if (!directed) return (a, b) => matrix[a * size + b];
  const places = size / 2;
  return (a, b) => {
    if (((a ^ b) & 1) === 0) return FORBIDDEN;
    return a & 1 ? matrix[(a >> 1) * places + (b >> 1)] : matrix[(b >> 1) * places + (a >> 1)];
  };
}
