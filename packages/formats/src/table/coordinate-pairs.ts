// Finds both coordinates in one cell, as in "52.48, 13.43", "POINT (13.43 52.48)" or [13.43, 52.48], and decides
// which is which.

import type { ReaderOptions } from '../input/options.js';
import { quoted } from '../problem/messages.js';
import type { Cell } from '../problem/packed-rows.js';
import { fitsGlobe, hasManyDecimals } from '../problem/plausibility.js';
import type { Findings } from '../problem/problem.js';
import { isAngle, roleOfAngle } from './angles.js';
import { isNumeric } from './numbers.js';
import { columnsOf, type Row, startsAsComment, trimmed } from './table.js';

export interface Pair {
  readonly parts: readonly [Cell, Cell];
  /** `wkt` and `geojson` put x or the longitude first by definition. A JSON `list` usually does. */
  readonly syntax: 'text' | 'list' | 'wkt' | 'geojson';
  /** Whether it has brackets, fractions or hemispheres, which two whole numbers in a remark would not. */
  readonly isDistinct: boolean;
}

/** How a column of pairs is read. */
export interface PairReading extends Findings {
  readonly geographic: boolean;
  readonly latitudeFirst: boolean;
}

const MAX_PAIR_LENGTH = 160;
const WKT_POINT = /^(?:SRID=\d+;)?POINT ?(?:ZM?|M)? ?\( ?(\S+) ([^\s)]+)(?: [^\s)]+){0,2} ?\)$/i;
/** The ways to split a pair, the least ambiguous first. An altitude may follow after a comma. */
const SPLITS = [
  /^([^;|]+)[;|]([^;|]+)$/,
  /^([NS][^NSEW]+?)[, ]*([EW][^NSEW]+)$/,
  /^([EW][^NSEW]+?)[, ]*([NS][^NSEW]+)$/,
  /^([^NSEW]+[NSEW])[, ]*([^NSEW]+[NSEW])$/,
  /^([^,]+),([^,]+)(?:, ?[-\d.]+)?$/,
  /^(\S+), (\S+)$/,
  /^([^\s/]*\d[.,]\d[^\s/]*)(?: ?\/ ?| )([^\s/]*\d[.,]\d[^\s/]*)$/,
];
const LATITUDE_WORD = /lat|breit|широт/;
const LONGITUDE_WORD = /lon|lng|läng|долг/;

export function pairOf(cell: Cell): Pair | null {
  if (typeof cell === 'object' && cell !== null) return pairOfJson(cell);
  if (typeof cell !== 'string' || cell.length > MAX_PAIR_LENGTH || isNumeric(cell)) return null;
  const text = cell.trim().replace(/\s+/g, ' ');
  const point = WKT_POINT.exec(text);
  if (point) return { parts: [point[1], point[2]], syntax: 'wkt', isDistinct: true };
  const bare = text.replace(/^geo:/i, '').replace(/^[([{] ?(.*?) ?[)\]}]$/, '$1');
  for (const split of SPLITS) {
    const [first, second] =
      split
        .exec(bare)
        ?.slice(1)
        .map((part) => part.trim()) ?? [];
    if (!isNumeric(first) || !isNumeric(second)) continue;
    return { parts: [first, second], syntax: 'text', isDistinct: bare !== text || /[.°NS]|\d,\d/.test(first + second) };
  }
  return null;
}

function pairOfJson(value: object): Pair | null {
  const isPoint = 'type' in value && value.type === 'Point' && 'coordinates' in value;
  const list = isPoint ? value.coordinates : value;
  if (!Array.isArray(list) || list.length < 2 || list.length > 3 || !list.every(isNumeric)) return null;
  return { parts: [list[0], list[1]], syntax: isPoint ? 'geojson' : 'list', isDistinct: true };
}

/** The columns in which most rows hold a pair. */
export function pairColumns(rows: readonly Row[], accepts: (pair: Pair) => boolean = () => true): number[] {
  const data = rows.filter((row) => !startsAsComment(row));
  const holdsPair = (cell: Cell): boolean => {
    const pair = pairOf(cell);
    return pair !== null && accepts(pair);
  };
  return columnsOf(data).filter(
    (column) => data.filter(({ cells }) => holdsPair(cells[column])).length > data.length / 2,
  );
}

/** Settles the order and the kind of a column's pairs from their syntax, the flags, the heading and the values. */
export function readingOfPairs(
  rows: readonly Row[],
  column: number,
  heading: string,
  options: ReaderOptions,
): PairReading {
  const pairs = rows.flatMap(({ cells }) => pairOf(cells[column]) ?? []);
  const [{ parts, syntax }] = pairs;
  const plane = { geographic: false, latitudeFirst: false };
  const degrees = (latitudeFirst: boolean): PairReading => ({ geographic: true, latitudeFirst });
  if (options.x !== undefined) return plane;
  if (roleOfAngle(parts[0])) return degrees(roleOfAngle(parts[0]) === 'lat');
  if (syntax === 'geojson' || /^SRID=4326;/i.test(trimmed(rows[0].cells[column]))) return degrees(false);

  const name = heading.toLowerCase();
  const [latitudeAt, longitudeAt] = [name.search(LATITUDE_WORD), name.search(LONGITUDE_WORD)];
  if (syntax !== 'wkt' && latitudeAt >= 0 && longitudeAt >= 0) return degrees(latitudeAt < longitudeAt);
  if (options.lat !== undefined) return degrees(syntax !== 'wkt');
  if (options.metric && options.metric !== 'haversine') return plane;
  if (/^x\W?y$/.test(name) || (syntax === 'wkt' && options.metric)) return options.metric ? degrees(false) : plane;

  const [firsts, seconds] = [0, 1].map((part) => pairs.map((pair) => roughValue(pair.parts[part])));
  const [mayStartWithLatitude, mayStartWithLongitude] = [
    syntax !== 'wkt' && fitsGlobe(firsts, seconds),
    fitsGlobe(seconds, firsts),
  ];
  if (!mayStartWithLatitude && !mayStartWithLongitude) return plane;
  if (/gps/.test(name) && syntax === 'text' && mayStartWithLatitude) return degrees(true);

  const label = heading ? quoted(heading) : `column ${column + 1}`;
  const flag = (first: string, second: string): string => `--${first} ${column + 1} --${second} ${column + 1}`;
  const others = `${flag('lat', 'lon')} takes degrees${syntax === 'wkt' ? '' : ' with the latitude first'}, and ${flag('x', 'y')} a plane`;
  const remedy = syntax === 'wkt' ? `${others}.` : `${others}; add --metric haversine to that for the longitude first.`;
  if (!options.metric && !hasManyDecimals([...firsts, ...seconds]) && !isAngle(parts[0])) {
    return {
      ...plane,
      warnings: [`Took ${label} as x and y in a plane, though the values could be degrees. ${remedy}`],
    };
  }
  const latitudeFirst = mayStartWithLatitude && (syntax === 'text' || !mayStartWithLongitude);
  const order = latitudeFirst ? 'a latitude and then a longitude' : 'a longitude and then a latitude';
  return { ...degrees(latitudeFirst), warnings: [`Took ${label} as ${order}. ${remedy}`] };
}

/** A part's value, near enough to judge its range. */
function roughValue(part: Cell): number {
  return Number.parseFloat(String(part).replace('−', '-').replace(',', '.'));
}
