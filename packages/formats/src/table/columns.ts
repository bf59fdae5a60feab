import { InputError } from '@twintour/core';
import { listed, quoted } from '../problem.js';
import { namesCoordinates, type ReadOptions } from '../read/options.js';
import { columnsCalled, columnsNamedAs, type Role } from './column-names.js';
import { type Heading, numberCount, numericColumns } from './heading.js';
import { isNumeric } from './numbers.js';
import { startsAsComment, type Table, trimmed } from './table.js';

export interface Columns {
  /** Every column's name. A table without a header gets names here. */
  readonly names: readonly string[];
  /** x, y and perhaps z; or longitude and latitude. */
  readonly coordinates: readonly number[];
  readonly geographic: boolean;
  readonly id: number | null;
  /** Tells the user which columns were taken. */
  readonly note: string;
}

type Coordinates = Pick<Columns, 'coordinates' | 'geographic'>;

const FROM = /^(?:from|origin|source|von|откуда)(?:[ _]?(?:id|name|city|stop|node))?$/;
const TO = /^(?:to|destination|dest|target|nach|куда)(?:[ _]?(?:id|name|city|stop|node))?$/;
/** Two numbers in brackets, as in JSON and WKT, or two fractions. */
const PAIR = /^(?:(?:POINT ?Z? ?)?[([]-?[\d.]+[,; ]+-?[\d.]+(?:[,; ]+-?[\d.]+)?[)\]]|-?\d+\.\d+[,; ]+-?\d+\.\d+)$/i;

export function chooseColumns(table: Table, heading: Heading, options: ReadOptions): Columns {
  const chooser = new ColumnChooser(table, heading, options);
  const { coordinates, geographic } = chooser.namedCoordinates() ?? chooser.guessedCoordinates();
  if (new Set(coordinates).size < coordinates.length) {
    throw new InputError(`${table.place}: two coordinates come from the same column. Give each its own.`, 'BAD_OPTION');
  }
  const id = chooser.idColumn(coordinates);

  const roleNames = geographic ? ['longitude', 'latitude'] : ['x', 'y', 'z'];
  const roles = new Map(coordinates.map((column, axis) => [column, roleNames[axis]]));
  if (id !== null && !roles.has(id)) roles.set(id, 'id');
  const { header } = heading;
  const names =
    header ?? Array.from({ length: chooser.width }, (_, column) => roles.get(column) ?? `column_${column + 1}`);
  const taken = [...roles].map(([column, role]) => {
    if (!header?.[column]) return `${column + 1} as ${role}`;
    return header[column].toLowerCase() === role ? quoted(header[column]) : `${quoted(header[column])} as ${role}`;
  });
  return { names, coordinates, geographic, id, note: `Took the columns ${taken.join(', ')}.` };
}

export function columnLabel(header: readonly string[] | null, column: number): string {
  return header?.[column] ? quoted(header[column]) : `column ${column + 1}`;
}

class ColumnChooser {
  readonly width: number;
  private readonly header: readonly string[];
  private readonly rows: Heading['rows'];

  constructor(
    private readonly table: Table,
    heading: Heading,
    private readonly options: ReadOptions,
  ) {
    this.header = heading.header ?? [];
    const data = heading.rows.filter((row) => !startsAsComment(row) || numberCount(row) >= 2);
    this.rows = data;
    this.width =
      heading.header?.length ?? data.find((row) => !startsAsComment(row))?.cells.length ?? data[0]?.cells.length ?? 0;
  }

  namedCoordinates(): Coordinates | null {
    const { x, y, z, lat, lon } = this.options;
    const onGlobe = (x ?? y ?? z) ? null : this.pair('lon', 'lat');
    if (onGlobe) return { coordinates: onGlobe, geographic: true };
    const flat = (lat ?? lon) ? null : this.pair('x', 'y');
    if (flat) {
      const third = z !== undefined || (x ?? y) === undefined ? this.column('z') : undefined;
      const counts = third !== undefined && (z !== undefined || this.rows.some(({ cells }) => isNumeric(cells[third])));
      return { coordinates: counts ? [...flat, third] : flat, geographic: false };
    }
    if (namesCoordinates(this.options)) throw this.refusal('only one coordinate has a column');
    return null;
  }

  /** Without names, two columns of numbers are x and y, and a column before them that counts up holds ids. */
  guessedCoordinates(): Coordinates {
    const lone = (['lat', 'lon', 'x', 'y'] as const).find((role) => columnsNamedAs(role, this.header).length > 0);
    if (lone) throw this.refusal(`there is a column for ${lone}, but none for the other coordinate`);
    this.refuseOtherLayouts();
    const ids = this.options.id === undefined ? columnsNamedAs('id', this.header) : [this.column('id')];
    const numeric = numericColumns(this.rows).filter((column) => !ids.includes(column));
    if (numeric.length > 2 && this.countsUp(numeric[0])) numeric.shift();
    if (numeric.length === 2) return { coordinates: numeric, geographic: false };
    if (numeric.length < 2) throw this.refusal('no two columns hold coordinates');
    const others = numeric.length === 3 ? ' For three dimensions add --z.' : '';
    throw this.refusal(`${numeric.length} columns hold numbers`, `${others} For distances give --format matrix.`);
  }

  idColumn(coordinates: readonly number[]): number | null {
    if (this.options.id !== undefined) return this.column('id') as number;
    const named = columnsNamedAs('id', this.header).find((column) => !coordinates.includes(column));
    if (named !== undefined) return named;
    // The keys of JSON objects have no order, so only a table's first column stands out.
    if (this.table.header) return null;
    const isText = (column: number): boolean =>
      this.rows.some(({ cells }) => trimmed(cells[column]) !== '' && !isNumeric(cells[column]));
    const unheaded = this.header.length === 0;
    if (!coordinates.includes(0)) return isText(0) || unheaded ? 0 : null;
    return unheaded && this.width === 3 && coordinates.length === 2 && !coordinates.includes(2) && isText(2) ? 2 : null;
  }

  /** In these, two columns of numbers such as weights or minutes would pass for coordinates. */
  private refuseOtherLayouts(): void {
    const { header, rows, table } = this;
    const headings = header.map((name) => name.toLowerCase());
    if ([FROM, TO].every((end) => headings.some((name) => end.test(name)))) {
      const wayOut = 'Pivot it into a matrix, or choose coordinates with --x and --y';
      throw new InputError(`${table.place}: this is a list of legs from one city to another. ${wayOut}.`);
    }
    const column = rows[0]?.cells.findIndex((cell) => PAIR.test(trimmed(cell))) ?? -1;
    if (column < 0 || !rows.every(({ cells }) => PAIR.test(trimmed(cells[column])) || !trimmed(cells[column]))) return;
    const cause = `${columnLabel(header, column)} holds both coordinates, as in ${quoted(trimmed(rows[0].cells[column]))}`;
    throw new InputError(
      `${table.place}: ${cause}. Split it into lat and lon, or x and y; or choose others with --x and --y.`,
    );
  }

  private pair(first: Role, second: Role): number[] | null {
    const isThere = (role: Role): boolean => this.candidates(role).length > 0;
    return [first, second].map(isThere).includes(false)
      ? null
      : [first, second].map((role) => this.column(role) as number);
  }

  private column(role: Role): number | undefined {
    const columns = this.candidates(role);
    if (columns.length <= 1) return columns[0];
    const names = listed(columns.map((column) => `${columnLabel(this.header, column)} (column ${column + 1})`));
    throw new InputError(`${this.table.place}: ${role} could be any of ${names}. Choose with --${role}.`);
  }

  private candidates(role: Role): number[] {
    const flag = this.options[role];
    if (flag === undefined) return columnsNamedAs(role, this.header);
    const called = columnsCalled(flag, this.header);
    if (called.length > 0) return called;
    if (/^[1-9]\d*$/.test(flag) && Number(flag) <= this.width) return [Number(flag) - 1];
    const message = `${this.table.place}: --${role} ${quoted(flag)} names no column. ${this.choices()}`;
    throw new InputError(message, 'BAD_OPTION');
  }

  private countsUp(column: number): boolean {
    const values = this.rows.filter((row) => !startsAsComment(row)).map(({ cells }) => trimmed(cells[column]));
    const [first] = values.map(Number);
    return (
      (first === 0 || first === 1) && values.every((text, row) => /^\d+$/.test(text) && Number(text) === first + row)
    );
  }

  private choices(): string {
    const named = this.header.length > 0;
    return named
      ? `The columns are ${listed(this.header.map(quoted))}.`
      : `The columns are numbered 1 to ${this.width}.`;
  }

  private refusal(cause: string, more = ''): InputError {
    const wayOut = `Choose the coordinates with --x and --y, or --lat and --lon.${more}`;
    return new InputError(`${this.table.place}: ${cause}. ${this.choices()} ${wayOut}`);
  }
}
