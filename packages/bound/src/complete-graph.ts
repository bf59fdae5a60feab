// The complete graph on which the bound is computed.
import { type Cities, type Distance, distanceFunction, type Instance } from '@twintour/geometry';

/**
 * The instance's nodes with the user's own distances. The instance's costs cannot give a valid bound, because they are
 * scaled and rounded, and huge ones are compressed.
 */
export interface CompleteGraph {
  readonly instance: Instance;
  /** The last node, which a 1-tree leaves out of its spanning tree. In an open path it is the dummy node. */
  readonly specialNode: number;
  /** Infinity between two arrival nodes or two departure nodes. A missing leg has a large finite distance. */
  readonly distance: Distance;
}

export function completeGraphOf(cities: Cities, instance: Instance): CompleteGraph {
  const { count } = instance.cities;
  const measure = distanceFunction(instance.matrix ? cities : instance.cities);
  const cap = cities.matrix?.includes(Infinity) ? missingLegDistance(cities) : Infinity;
  const betweenPlaces: Distance = (a, b) => (a < count && b < count && a !== b ? Math.min(measure(a, b), cap) : 0);
  const directed: Distance = (a, b) => {
    if (((a ^ b) & 1) === 0) return Infinity;
    return a & 1 ? betweenPlaces(a >> 1, b >> 1) : betweenPlaces(b >> 1, a >> 1);
  };
  return { instance, specialNode: instance.size - 1, distance: instance.directed ? directed : betweenPlaces };
}

/** Any finite stand-in keeps the bound valid. This one is longer than every route without a missing leg. */
function missingLegDistance({ matrix, count }: Cities): number {
  const longest = (matrix as Float64Array).reduce(
    (max, distance) => (distance === Infinity ? max : Math.max(max, Math.abs(distance))),
    1,
  );
  return 2 * count * longest;
}
