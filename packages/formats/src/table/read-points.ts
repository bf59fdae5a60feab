// Reads a table with one city on each row.

import { InputError } from '@twintour/core';
import { citiesAt } from '@twintour/geometry';
import type { ReaderOptions } from '../input/options.js';
import { constraintColumnFindings } from '../problem/constraints.js';
import { withIds } from '../problem/ids.js';
import { checkCityCount, coordinateFault } from '../problem/limits.js';
import { quoted } from '../problem/messages.js';
import { globeFault } from '../problem/metric.js';
import { RowPacker, textOf } from '../problem/packed-rows.js';
import { degreeFindings } from '../problem/plausibility.js';
import { newProblem, type Problem, withFindings } from '../problem/problem.js';
import { angleOf } from './angles.js';
import { type Columns, chooseColumns } from './columns.js';
import { pairOf } from './coordinate-pairs.js';
import type { Heading } from './heading.js';
import { type Hemispheres, hemispheresOf } from './hemispheres.js';
import { chosenMark, isBareNumber, isNumeric, NumberReader, withSettledMark } from './numbers.js';
import { RowWidthCheck } from './shifted-rows.js';
import {
  columnLabel,
  isEmpty,
  isSummaryLabel,
  type Row,
  rowError,
  startsAsComment,
  type Table,
  trimmed,
} from './table.js';

export function readPoints(table: Table, heading: Heading, options: ReaderOptions): Problem {
  if (heading.rows.length === 0) throw new InputError(`${table.place}: there are no cities, only a header.`);
  const columns = chooseColumns(table, heading, options);
  const read = (numbers: NumberReader): Problem => {
    const collector = new PointCollector(table, heading, columns, numbers);
    table.forEachRow(heading.afterLine, (row) => collector.add(row));
    return collector.finish(options);
  };
  // Degrees have no thousands, so there is nothing to settle.
  const inDegrees = columns.geographic || options.metric === 'haversine';
  return inDegrees ? read(new NumberReader(table, chosenMark(options))) : withSettledMark(table, options, read);
}

class PointCollector {
  private readonly axes: number[][];
  private readonly sums = [0, 0];
  private readonly ids: string[] = [];
  private readonly rows = new RowPacker();
  private readonly notes: string[];
  private readonly hemispheres: Hemispheres | null;
  private readonly widths: RowWidthCheck;
  private readonly commentsNoted = new Set<boolean>();

  constructor(
    private readonly table: Table,
    private readonly heading: Heading,
    private readonly columns: Columns,
    private readonly numbers: NumberReader,
  ) {
    this.axes = columns.coordinates.map(() => []);
    const { titleRows } = heading;
    const title = `Skipped ${titleRows === 1 ? 'one row' : `${titleRows} rows`} above the table.`;
    this.notes = titleRows > 0 ? [title] : [];
    this.widths = new RowWidthCheck(table, heading.rows, columns.names.length);
    this.hemispheres = columns.geographic && !columns.pairParts ? hemispheresOf(heading, columns.coordinates) : null;
    if (this.hemispheres) this.notes.push(this.hemispheres.note);
  }

  add(row: Row): void {
    const { table, columns, axes } = this;
    if (!table.header && this.holdsNoCity(row)) return;
    this.widths.check(row);
    const isBare = columns.coordinates.every((column) => trimmed(row.cells[column]) === '');
    if (isBare && this.skipsAsSummary(row)) return;
    const point = columns.coordinates.map((_, axis) => this.coordinate(row, axis));
    if (this.sumsUp(point) && this.skipsAsSummary(row)) return;
    const fault = columns.geographic && globeFault(point[1], point[0]);
    if (fault) throw rowError(table, row, fault);

    checkCityCount(axes[0].length + 1, table.place);
    for (let axis = 0; axis < axes.length; axis++) axes[axis].push(point[axis]);
    this.sums[0] += point[0];
    this.sums[1] += point[1];
    if (columns.id !== null) this.ids.push((table.header ? textOf : trimmed)(row.cells[columns.id]));
    this.rows.add(row.cells);
  }

  finish(options: ReaderOptions): Problem {
    const { table, columns, heading } = this;
    const [x, y, z] = this.axes.map((values) => new Float64Array(values));
    if (x.length === 0) throw new InputError(`${table.place}: there are no cities.`);
    const cities = { ...citiesAt(x, y, columns.geographic ? 'haversine' : 'euclidean'), z: z ?? null };
    const points = newProblem({
      cities,
      notes: this.notes,
      source: {
        columns: columns.names,
        idColumn: columns.id,
        coordinateColumns: columns.coordinates,
        rows: this.rows.finish(),
        dialect: { ...table.dialect, decimal: this.numbers.mark },
        geographic: columns.geographic,
      },
    });
    const [across] = columns.coordinates;
    const hasUnit =
      /[([]/.test(columns.names[across]) || !heading.rows.some(({ cells }) => isBareNumber(cells[across]));
    const degrees = columns.geographic || hasUnit ? {} : degreeFindings(cities, options);
    const problem = withFindings(
      points,
      heading,
      columns,
      degrees,
      this.widths.findings,
      constraintColumnFindings(columns.names),
    );
    return columns.id === null ? problem : withIds(problem, this.ids);
  }

  /** An empty row, a comment, or the header again where files were joined. */
  private holdsNoCity(row: Row): boolean {
    const { cells } = row;
    const { coordinates, names } = this.columns;
    if (startsAsComment(row)) return this.isComment(row);
    return (
      isEmpty(cells) || coordinates.every((column) => cells[column] === names[column] && !isNumeric(cells[column]))
    );
  }

  /** In a row that has coordinates, "#3" is an id and "# 3" comments the city out. A note reports either choice. */
  private isComment({ cells, line, startsQuoted }: Row): boolean {
    const { coordinates } = this.columns;
    if (coordinates.includes(0) || !coordinates.some((column) => isNumeric(cells[column]) || pairOf(cells[column])))
      return true;
    if (startsQuoted || this.table.rowWord !== 'line') return false;
    const isId = /^#\S/.test(cells[0] as string);
    if (!this.commentsNoted.has(isId)) {
      const verdict = isId ? 'Took lines like' : 'Skipped lines like';
      const otherWay = isId
        ? 'as cities. A comment has a blank after its #'
        : 'as comments. An id like that needs quotes';
      this.notes.push(`${verdict} line ${line}, ${quoted(cells[0])}, ${otherWay}.`);
      this.commentsNoted.add(isId);
    }
    return !isId;
  }

  private coordinate(row: Row, axis: number): number {
    const column = this.columns.coordinates[axis];
    const { geographic, pairParts } = this.columns;
    const cell = row.cells[column];
    const part = pairParts ? pairOf(cell)?.parts[pairParts[axis]] : cell;
    let value = geographic ? this.numbers.readBare(part, row) : this.numbers.read(part, row);
    if (Number.isNaN(value) && geographic) value = angleOf(part, axis === 0 ? 'EW' : 'NS');
    const fault = pairParts && Number.isNaN(value) ? 'is not a pair of coordinates' : coordinateFault(value);
    if (!fault) return value > 0 && this.hemispheres?.isNegative(row.cells, axis) ? -value : value;
    const label = columnLabel(this.heading.header, column);
    const cause = trimmed(cell) === '' ? `${label} is empty` : `${quoted(cell)} in ${label} ${fault}`;
    throw rowError(this.table, row, `${cause}. Give it a number, or remove the ${this.table.rowWord}.`);
  }

  /** Whether the numbers are the sums or the means of those above. */
  private sumsUp(point: number[]): boolean {
    const count = this.axes[0].length;
    const near = (value: number, target: number): boolean =>
      Math.abs(value - target) <= 0.006 + 1e-4 * Math.abs(target);
    return this.sums.every((sum, axis) => near(point[axis], sum) || near(point[axis], sum / count));
  }

  /** Skips a row that is called "Total" or the like, with a note. */
  private skipsAsSummary({ cells, line }: Row): boolean {
    if (this.table.header || this.axes[0].length < 2 || !cells.some((cell) => isSummaryLabel(trimmed(cell))))
      return false;
    this.notes.push(`Skipped the totals in ${this.table.rowWord} ${line}.`);
    return true;
  }
}
