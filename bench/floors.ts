// The shortest tour that uses only Delaunay edges, proven by branch-and-cut: the floors in docs/paper.md.
// The triangulation is the one that the triangle methods use. It matters where four cities lie on a circle.

import { readProblem } from '@twintour/formats';
import { type Cities, distanceFunction, planeOf, Reduction, triangulate } from '@twintour/geometry';
import { excessCell, grouped } from './harness/figures.js';
import { tsplibInstances } from './harness/instances.js';
import type { BenchOptions } from './harness/options.js';
import { startTable } from './harness/table.js';
import { importLibrary } from './harness/twintour.js';

const INSTANCES = ['pr226', 'ts225'];

export async function run({ instances: names = INSTANCES, timeLimit }: BenchOptions): Promise<void> {
  const { solve } = await importLibrary();
  const printRow = startTable('instance', 'optimum', 'best inside the triangulation', 'floor', 'proven');
  for (const { name, file, optimum } of tsplibInstances(names)) {
    const { cities } = new Reduction((await readProblem(file)).cities, { closed: true, start: null, end: null })
      .instance;
    const nodes = Array.from({ length: cities.count }, (_, node) => node);
    const result = await solve(nodes, { distance: delaunayDistance(cities), prove: true, seed: 1, timeLimit });
    const proven = result.optimal
      ? 'yes'
      : `only down to ${excessCell((result.lowerBound ?? Number.NaN) / optimum - 1)}`;
    printRow(name, grouped(optimum), grouped(result.length), excessCell(result.length / optimum - 1), proven);
  }
}

/** Every leg outside the triangulation is missing. */
function delaunayDistance(cities: Cities): (from: number, to: number) => number {
  const { corners } = triangulate(planeOf(cities));
  const edges = new Set<number>();
  for (let side = 0; side < corners.length; side++) {
    const [a, b] = [corners[side], corners[side % 3 === 2 ? side - 2 : side + 1]];
    edges.add(a * cities.count + b).add(b * cities.count + a);
  }
  const distance = distanceFunction(cities);
  return (from, to) => (edges.has(from * cities.count + to) ? distance(from, to) : Infinity);
}
