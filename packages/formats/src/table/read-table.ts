// Decides whether a table holds points, a matrix or a list of legs, and reads it accordingly.
import { InputError } from '@twintour/core';
import { namesCoordinates, type ReaderOptions } from '../input/options.js';
import { halfMatrixShape, readHalfMatrix } from '../matrix/half-matrix.js';
import { bareShape, labelledShape } from '../matrix/matrix-shape.js';
import { legColumns, readLegs } from '../matrix/read-legs.js';
import { readMatrix } from '../matrix/read-matrix.js';
import type { Problem } from '../problem/problem.js';
import { holdsPoint, namedHeading, unnamedHeading } from './heading.js';
import { readPoints } from './read-points.js';
import type { Table } from './table.js';

/** The layouts are tried in the order of how surely each can be recognised. */
export function readTable(table: Table, options: ReaderOptions): Problem {
  // A sample that ends at once may have met a fault, which only a full reading reports.
  if (table.sample.length < 2) table.forEachRow(0, () => {});
  if (table.sample.length === 0) throw new InputError(`${table.place}: there are no cities, the input is empty.`);
  const mustBeMatrix = options.format === 'matrix';
  const mayBeDistances = mustBeMatrix || !namesCoordinates(options);
  const named = mustBeMatrix || options.format === 'legs' ? null : namedHeading(table, options);

  // A leg between cities called X and Y looks like a header, but has no points below it.
  const legs = mayBeDistances && !mustBeMatrix && !named?.rows.some(holdsPoint) && legColumns(table, options);
  if (legs) return readLegs(table, legs, options);
  const half = mayBeDistances && !named && halfMatrixShape(table);
  if (half) return readHalfMatrix(table, half, options);
  const labelled = mayBeDistances && labelledShape(table);
  if (labelled) return readMatrix(table, labelled, options);
  if (named) return readPoints(table, named, options);
  const bare = mayBeDistances && bareShape(table, options);
  if (bare) return readMatrix(table, bare, options);
  if (mustBeMatrix) throw new InputError(`${table.place}: no row holds distances. Is it a matrix?`);
  return readPoints(table, unnamedHeading(table, options), options);
}
