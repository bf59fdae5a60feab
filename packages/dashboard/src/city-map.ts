// The binary encoding in which the server sends the cities' map positions and ids to the page.
import { hasCoordinates, type NamedCities, type Plane, planeOf } from '@twintour/geometry';

/** Cities as the page draws them. A matrix without coordinates has an empty plane. */
export interface CityMap extends Plane {
  readonly ids: readonly string[] | null;
}

const DOUBLE = Float64Array.BYTES_PER_ELEMENT;

/** Writes the number of points, all x and all y as doubles, followed by the ids as JSON. */
export function encodeMap({ cities, ids }: NamedCities): Uint8Array {
  const { x, y } = hasCoordinates(cities) ? planeOf(cities) : { x: [], y: [] };
  const names = new TextEncoder().encode(JSON.stringify(ids));
  const bytes = new Uint8Array(DOUBLE * (1 + 2 * x.length) + names.length);
  const doubles = new Float64Array(bytes.buffer, 0, 1 + 2 * x.length);
  doubles[0] = x.length;
  doubles.set(x, 1);
  doubles.set(y, 1 + x.length);
  bytes.set(names, doubles.byteLength);
  return bytes;
}

export function decodeMap(buffer: ArrayBuffer): CityMap {
  const [count] = new Float64Array(buffer, 0, 1);
  return {
    x: new Float64Array(buffer, DOUBLE, count),
    y: new Float64Array(buffer, DOUBLE * (1 + count), count),
    ids: JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, DOUBLE * (1 + 2 * count)))),
  };
}
