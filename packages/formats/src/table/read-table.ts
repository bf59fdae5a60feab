import { InputError } from '@twintour/core';
import type { Problem } from '../problem.js';
import { namesCoordinates, type ReadOptions } from '../read/options.js';
import { namedHeading, unnamedHeading } from './heading.js';
import { bareShape, labelledShape } from './matrix-shape.js';
import { readMatrix } from './read-matrix.js';
import { readPoints } from './read-points.js';
import type { Table } from './table.js';

/** A table of points or of distances, told apart by the surest sign first. */
export function readTable(table: Table, options: ReadOptions): Problem {
  // A sample that ends at once may have met a fault, which only a full reading reports.
  if (table.sample.length < 2) table.forEachRow(0, () => {});
  if (table.sample.length === 0) throw new InputError(`${table.place}: there are no cities, the input is empty.`);
  const mustBeMatrix = options.format === 'matrix';
  const mayBeMatrix = mustBeMatrix || !namesCoordinates(options);

  const labelled = mayBeMatrix && labelledShape(table);
  if (labelled) return readMatrix(table, labelled, options);
  const named = !mustBeMatrix && namedHeading(table, options);
  if (named) return readPoints(table, named, options);
  const bare = mayBeMatrix && bareShape(table, options);
  if (bare) return readMatrix(table, bare, options);
  if (mustBeMatrix) throw new InputError(`${table.place}: no row holds distances. Is it a matrix?`);
  return readPoints(table, unnamedHeading(table), options);
}
