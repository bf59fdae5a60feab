import { type Cities, type Distance, distanceFunction, type Instance } from '@twintour/geometry';

/**
 * A space's nodes with the user's own distances between them. The space's costs will not do for a proof: they are
 * scaled and rounded, and huge ones are squeezed.
 */
export interface Network {
  readonly instance: Instance;
  /** The last node, which a 1-tree leaves out of its spanning tree. In an open path it belongs to the gap. */
  readonly hub: number;
  /** Infinity between two nodes that no route joins. */
  readonly distance: Distance;
}

export function networkOf(cities: Cities, instance: Instance): Network {
  const { count } = instance.cities;
  const measure = distanceFunction(instance.matrix ? cities : instance.cities);
  const betweenPlaces: Distance = (a, b) => (a < count && b < count && a !== b ? measure(a, b) : 0);
  const directed: Distance = (a, b) => {
    if (((a ^ b) & 1) === 0) return Infinity;
    return a & 1 ? betweenPlaces(a >> 1, b >> 1) : betweenPlaces(b >> 1, a >> 1);
  };
  return { instance, hub: instance.size - 1, distance: instance.directed ? directed : betweenPlaces };
}
