// Prepares the triangle methods' read-only data: a triangulation, and one tour that proves that it contains a tour.
import { Random } from '@twintour/core';
import { Costs, type Instance, type Plane, planeOf, type TriangleTable, triangulate } from '@twintour/geometry';
import { type Insertions, planInsertions } from './contour/insertions.js';
import { Mesh } from './contour/mesh.js';
import { ContourEditor } from './contour-editor.js';

/** Plain data. The coordinator builds it once and sends it to every host. */
export interface SculptingTable {
  readonly triangles: TriangleTable;
  /** The chromosome of one valid tour. Sculpting copies from it when it cannot otherwise reach a stranded city. */
  readonly known: Int32Array;
  readonly insertions: Insertions;
  /** Each city's successor on the user's initial tour. */
  readonly model: Int32Array | null;
}

/** The search for a first tour restarts until it has sculpted about this many cities, and at most 100 times. */
const CITIES_SCULPTED = 20_000;

/**
 * Not every triangulation holds a tour. When none is found, the cities that the best attempt stranded are left out, to
 * be inserted later, and the rest are triangulated again.
 */
export function prepareTable(
  instance: Instance,
  given: Int32Array | null,
  shouldStop: () => boolean,
): SculptingTable | null {
  const plane = planeOf(instance.cities);
  const costs = new Costs(instance);
  const whole = new Mesh(triangulate(plane), instance.size, costs);
  const model = given && successorsOf(given);
  for (let mesh = whole; ; ) {
    const { stranded, known } =
      mesh.outside > 0 ? searchTour(mesh, shouldStop) : { stranded: [], known: new Int32Array(0) };
    if (shouldStop()) return null;
    if (stranded.length === 0) {
      const { outside: count, corners, neighbours, hull } = mesh;
      return { triangles: { count, corners, neighbours, hull }, known, insertions: planInsertions(whole, mesh), model };
    }
    const leftOut = new Set(stranded);
    const kept = Int32Array.from({ length: instance.size }, (_, city) => city).filter(
      (city) => mesh.contains(city) && !leftOut.has(city),
    );
    mesh = new Mesh(triangulateSome(plane, kept), instance.size, costs);
  }
}

function searchTour(mesh: Mesh, shouldStop: () => boolean): { stranded: number[]; known: Int32Array } {
  const editor = new ContourEditor(mesh);
  const attempt = (seed: number): { stranded: number[]; known: Int32Array } => ({
    stranded: editor.sculpt(null, null, new Random(seed), shouldStop),
    known: editor.contour.removedIds(),
  });
  let best = attempt(0);
  const attempts = Math.min(100, CITIES_SCULPTED / mesh.cityCount);
  for (let seed = 1; seed < attempts && best.stranded.length > 0; seed++) {
    const next = attempt(seed);
    if (next.stranded.length < best.stranded.length) best = next;
  }
  return best;
}

function triangulateSome({ x, y }: Plane, cities: Int32Array): TriangleTable {
  const pick = (values: Float64Array): Float64Array => Float64Array.from(cities, (city) => values[city]);
  const table = triangulate({ x: pick(x), y: pick(y) });
  const renumber = (indexes: Int32Array): Int32Array => indexes.map((index) => cities[index]);
  return { ...table, corners: renumber(table.corners), hull: renumber(table.hull) };
}

function successorsOf(tour: Int32Array): Int32Array {
  const successors = new Int32Array(tour.length);
  for (let stop = 0; stop < tour.length; stop++) successors[tour[stop]] = tour[(stop + 1) % tour.length];
  return successors;
}
