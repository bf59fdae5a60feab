// A region is a small travelling salesman problem of its own: some of the tour's nodes, with each stretch of the tour
// between them contracted to a fixed edge. This file has the compact form in which one travels to a host and back.
import { citiesAt, type Instance, type Metric, NONE } from '@twintour/geometry';

/** An edge that the region's solution may replace. */
export const FREE = 0;
/** A fixed edge of the problem, or a stretch of nodes that this round leaves alone. */
export const FIXED = 1;
/** A stretch that passes through another region. */
export const LEAVES = 2;

type Coordinates = Float32Array | Float64Array;

/** Plain data. The nodes are numbered from 0, in 16 bits and in the same order as in the whole instance. */
export interface Region {
  readonly metric: Metric;
  readonly scale: number;
  readonly x: Coordinates;
  readonly y: Coordinates;
  readonly z: Coordinates | null;
  /** Whether the last node is an open path's dummy node, which has no coordinates. */
  readonly hasDummy: boolean;
  /** The nodes in the order in which the current tour visits them. */
  readonly tour: Uint16Array;
  /** For each stop of `tour`, the kind of edge to the next: FREE, FIXED or LEAVES. */
  readonly edges: Uint8Array;
}

/** Plain data. */
export interface RegionSolution {
  /** A tour of the region's nodes that keeps every fixed edge. */
  readonly tour: Uint16Array;
  /** How much cheaper it is than the region's current tour. */
  readonly gain: number;
  /** For each node, as in borders.ts. */
  readonly borderDistances: Uint8Array;
}

/** `nodes` are the instance's, in the order of their numbers. */
export function regionOf({ cities, scale }: Instance, nodes: Int32Array, tour: Uint16Array, edges: Uint8Array): Region {
  const hasDummy = nodes[nodes.length - 1] === cities.count;
  const placed = hasDummy ? nodes.subarray(0, -1) : nodes;
  const [x, y] = [coordinatesOf(cities.x, placed), coordinatesOf(cities.y, placed)];
  return { metric: cities.metric, scale, x, y, z: cities.z && coordinatesOf(cities.z, placed), hasDummy, tour, edges };
}

/** The coordinates of some nodes, in single precision where that loses nothing. */
function coordinatesOf(values: Float64Array, nodes: Int32Array): Coordinates {
  const picked = new Float64Array(nodes.length);
  let fitsSingle = true;
  for (let index = 0; index < nodes.length; index++) {
    picked[index] = values[nodes[index]];
    fitsSingle &&= Math.fround(picked[index]) === picked[index];
  }
  return fitsSingle ? new Float32Array(picked) : picked;
}

export function instanceOfRegion({ metric, scale, x, y, z, hasDummy, tour, edges }: Region): Instance {
  const size = tour.length;
  const fixedEdges = new Int32Array(2 * size).fill(NONE);
  for (let stop = 0; stop < size; stop++) {
    if (edges[stop] === FREE) continue;
    const a = tour[stop];
    const b = tour[stop + 1 === size ? 0 : stop + 1];
    fixedEdges[2 * a + Number(fixedEdges[2 * a] !== NONE)] = b;
    fixedEdges[2 * b + Number(fixedEdges[2 * b] !== NONE)] = a;
  }
  const cities = { ...citiesAt(new Float64Array(x), new Float64Array(y), metric), z: z && new Float64Array(z) };
  return { size, cities, matrix: null, directed: false, hasDummy, fixedEdges, scale, offset: 0 };
}
