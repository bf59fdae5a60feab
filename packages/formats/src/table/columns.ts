// Chooses the columns of a table of points: its coordinates and its ids, from the flags, the header and the values.

import { InputError } from '@twintour/core';
import { type ColumnRole, namesCoordinates, type ReaderOptions } from '../input/options.js';
import { listed, quoted } from '../problem/messages.js';
import type { Findings } from '../problem/problem.js';
import { isAngle, roleOfAngle } from './angles.js';
import { columnsCalled, columnsNamedAs, namesKey, namesQuantity } from './column-names.js';
import { pairColumns, pairOf, readingOfPairs } from './coordinate-pairs.js';
import { type Heading, holdsPoint, numericColumns } from './heading.js';
import { isBareNumber, isNumeric } from './numbers.js';
import { columnLabel, startsAsComment, type Table, trimmed } from './table.js';

export interface Columns extends Findings {
  /** Every column's name. A table without a header gets names here. */
  readonly names: readonly string[];
  /** x, y and perhaps z; or longitude and latitude. */
  readonly coordinates: readonly number[];
  readonly geographic: boolean;
  /** Where one cell holds both coordinates: for each axis, its part of the pair. */
  readonly pairParts?: readonly number[];
  readonly id: number | null;
}

type Coordinates = Omit<Columns, 'names' | 'id'>;

const CHOOSE_COORDINATES = 'Choose the coordinates with --x and --y, or --lat and --lon.';

export function chooseColumns(table: Table, heading: Heading, options: ReaderOptions): Columns {
  const chooser = new ColumnChooser(table, heading, options);
  const named = chooser.namedCoordinates();
  const chosen = named ?? chooser.guessedCoordinates();
  const { coordinates, geographic, pairParts } = chosen;
  if (!pairParts && new Set(coordinates).size < coordinates.length) {
    throw new InputError(`${table.place}: two coordinates come from the same column. Give each its own.`, 'BAD_OPTION');
  }
  // The index of a data frame names the cities if nothing else does, unless the table names its coordinates.
  const index = !named && heading.header?.[0] === '' && !coordinates.includes(0) ? 0 : null;
  const id = chooser.idColumn(coordinates) ?? index;

  const roleNames = geographic ? ['longitude', 'latitude'] : ['x', 'y', 'z'];
  const roles = new Map(
    coordinates.map((column, axis) => [
      column,
      pairParts?.map((part) => roleNames[part]).join(' and ') ?? roleNames[axis],
    ]),
  );
  if (id !== null && !roles.has(id)) roles.set(id, 'id');
  const { header } = heading;
  const names =
    header ?? Array.from({ length: chooser.width }, (_, column) => roles.get(column) ?? `column_${column + 1}`);
  const taken = [...roles].map(([column, role]) => {
    if (!header?.[column]) return `${column + 1} as ${role}`;
    return header[column].toLowerCase() === role ? quoted(header[column]) : `${quoted(header[column])} as ${role}`;
  });
  return { ...chosen, names, id, notes: [`Took the columns ${taken.join(', ')}.`] };
}

/** The columns that a flag's value names: by heading, or else by number. */
export function flaggedColumns(
  role: ColumnRole,
  flag: string,
  header: readonly string[],
  width: number,
  place: string,
): number[] {
  const called = columnsCalled(flag, header);
  if (called.length > 0) return called;
  if (/^[1-9]\d*$/.test(flag) && Number(flag) <= width) return [Number(flag) - 1];
  throw new InputError(
    `${place}: --${role} ${quoted(flag)} names no column. ${columnChoices(header, width)}`,
    'BAD_OPTION',
  );
}

function columnChoices(header: readonly string[], width: number): string {
  return header.length > 0
    ? `The columns are ${listed(header.map(quoted))}.`
    : `The columns are numbered 1 to ${width}.`;
}

class ColumnChooser {
  readonly width: number;
  private readonly header: readonly string[];
  private readonly rows: Heading['rows'];

  constructor(
    private readonly table: Table,
    heading: Heading,
    private readonly options: ReaderOptions,
  ) {
    this.header = heading.header ?? [];
    const data = heading.rows.filter((row) => !startsAsComment(row) || holdsPoint(row));
    this.rows = data;
    this.width =
      heading.header?.length ?? data.find((row) => !startsAsComment(row))?.cells.length ?? data[0]?.cells.length ?? 0;
  }

  namedCoordinates(): Coordinates | null {
    const { x, y, z, lat, lon } = this.options;
    const isFlagged = namesCoordinates(this.options);
    const onGlobe = (x ?? y ?? z) ? null : this.both('lon', 'lat');
    if (onGlobe && onGlobe[0] !== onGlobe[1]) return { coordinates: onGlobe, geographic: true };
    if (onGlobe && this.holdsPairs(onGlobe[0])) return this.pairsIn(onGlobe[0]);
    const flat = (lat ?? lon) ? null : this.both('x', 'y');
    if (flat && flat[0] === flat[1] && this.holdsPairs(flat[0])) return this.pairsIn(flat[0]);
    if (flat) {
      const third = z !== undefined || (x ?? y) === undefined ? this.column('z') : undefined;
      const counts = third !== undefined && (z !== undefined || this.rows.some(({ cells }) => isNumeric(cells[third])));
      return { coordinates: counts ? [...flat, third] : flat, geographic: false };
    }
    if (onGlobe) return { coordinates: onGlobe, geographic: true };
    if (isFlagged) throw this.refusal('only one coordinate has a column');
    return null;
  }

  /** Without known names, the coordinates are a column of pairs, two columns of angles, or the only two of numbers. */
  guessedCoordinates(): Coordinates {
    const ids = this.options.id === undefined ? columnsNamedAs('id', this.header) : [this.column('id')];
    let numeric = numericColumns(this.rows).filter((column) => !ids.includes(column));
    const pairs = pairColumns(this.rows, ({ isDistinct }) => isDistinct || numeric.length < 2);
    if (pairs.length === 1) return this.pairsIn(pairs[0]);
    if (pairs.length > 1) {
      const labels = listed(pairs.map((column) => columnLabel(this.header, column)));
      throw this.refusal(`${labels} each hold two coordinates`, ' Give both flags the same column.');
    }
    const [longitudes, latitudes] = ['lon', 'lat'].map((role) =>
      numeric.filter((column) => this.rows.every(({ cells }) => roleOfAngle(cells[column]) === role)),
    );
    if (longitudes.length === 1 && latitudes.length === 1)
      return { coordinates: [...longitudes, ...latitudes], geographic: true };
    const lone = (['lat', 'lon', 'x', 'y'] as const).find((role) => columnsNamedAs(role, this.header).length > 0);
    if (lone) throw this.refusal(`there is a column for ${lone}, but none for the other coordinate`);

    const withoutUnit = numeric.filter((column) =>
      this.rows.some(({ cells }) => isBareNumber(cells[column]) || (column > 0 && isAngle(cells[column]))),
    );
    if (withoutUnit.length === 2 || (withoutUnit.length === 3 && this.countsUp(withoutUnit[0]))) numeric = withoutUnit;
    if (numeric.length > 2 && this.countsUp(numeric[0])) numeric.shift();
    if (numeric.length === 2)
      return { coordinates: numeric, geographic: false, warnings: this.unknownNameWarnings(numeric) };
    if (numeric.length < 2) throw this.refusal('no two columns hold coordinates');
    const others =
      numeric.length === 3 ? ' For three dimensions add --z, and for from, to and distance give --format legs.' : '';
    throw this.refusal(`${numeric.length} columns hold numbers`, `${others} For distances give --format matrix.`);
  }

  idColumn(coordinates: readonly number[]): number | null {
    const { header, rows } = this;
    if (this.options.id !== undefined) return this.column('id') as number;
    const isFree = (column: number): boolean => !coordinates.includes(column);
    const named = columnsNamedAs('id', header).find(isFree);
    if (named !== undefined) return named;
    const isText = (column: number): boolean =>
      rows.some(({ cells }) => trimmed(cells[column]) !== '' && !isBareNumber(cells[column]));
    // The keys of JSON objects have no order, so only a table's first column stands out.
    if (!this.table.header && isFree(0)) {
      if (header.length === 0 || isText(0) || (header[0] !== '' && !namesQuantity(header[0]) && this.holdsKeys(0)))
        return 0;
    }
    const key = header.findIndex((name, column) => isFree(column) && namesKey(name) && this.holdsKeys(column));
    if (key >= 0) return key;
    const last = new Set(coordinates).size;
    return header.length === 0 && this.width === last + 1 && last < 3 && isFree(last) && isText(last) ? last : null;
  }

  /** Two columns of numbers may be anything, such as prices and weights. Names like 0, V1 or column_2 say nothing. */
  private unknownNameWarnings(columns: readonly number[]): string[] {
    if (columns.every((column) => /^(?:v|c|col(?:umn)?[ _]?|field[ _]?)?\d*$/i.test(this.header[column] ?? '')))
      return [];
    const [x, y] = columns.map((column) => columnLabel(this.header, column));
    return [`No column is named as a coordinate, so ${x} and ${y} were taken as x and y. ${CHOOSE_COORDINATES}`];
  }

  private holdsPairs(column: number): boolean {
    return this.rows.some(({ cells }) => pairOf(cells[column]) !== null);
  }

  private pairsIn(column: number): Coordinates {
    const { geographic, latitudeFirst, warnings } = readingOfPairs(
      this.rows,
      column,
      this.header[column] ?? '',
      this.options,
    );
    return { coordinates: [column, column], geographic, pairParts: latitudeFirst ? [1, 0] : [0, 1], warnings };
  }

  /** Whether a column holds distinct whole numbers. */
  private holdsKeys(column: number): boolean {
    const values = this.valuesOf(column).filter((text) => text !== '' && text !== this.header[column]);
    return values.length > 0 && values.every((text) => /^\d+$/.test(text)) && new Set(values).size === values.length;
  }

  private countsUp(column: number): boolean {
    const values = this.valuesOf(column);
    const [first] = values.map(Number);
    return (
      (first === 0 || first === 1) && values.every((text, row) => /^\d+$/.test(text) && Number(text) === first + row)
    );
  }

  private valuesOf(column: number): string[] {
    return this.rows.filter((row) => !startsAsComment(row)).map(({ cells }) => trimmed(cells[column]));
  }

  private both(first: ColumnRole, second: ColumnRole): number[] | null {
    const isThere = (role: ColumnRole): boolean => this.candidates(role).length > 0;
    return [first, second].map(isThere).includes(false)
      ? null
      : [first, second].map((role) => this.column(role) as number);
  }

  private column(role: ColumnRole): number | undefined {
    const columns = this.candidates(role);
    if (columns.length <= 1) return columns[0];
    const names = listed(columns.map((column) => `${columnLabel(this.header, column)} (column ${column + 1})`));
    throw new InputError(`${this.table.place}: ${role} could be any of ${names}. Choose with --${role}.`);
  }

  private candidates(role: ColumnRole): number[] {
    const flag = this.options[role];
    return flag === undefined
      ? columnsNamedAs(role, this.header)
      : flaggedColumns(role, flag, this.header, this.width, this.table.place);
  }

  private refusal(cause: string, more = ''): InputError {
    return new InputError(
      `${this.table.place}: ${cause}. ${columnChoices(this.header, this.width)} ${CHOOSE_COORDINATES}${more}`,
    );
  }
}
