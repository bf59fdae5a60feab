// The cities of a problem: their coordinates or their matrix, their metric, and their ids.
/** The metrics that a user may choose. None rounds. */
export const USER_METRICS = ['euclidean', 'manhattan', 'chebyshev', 'haversine'] as const;

/** TSPLIB's edge weight types with coordinates. Each gives whole numbers. */
export const TSPLIB_METRICS = [
  'EUC_2D',
  'EUC_3D',
  'CEIL_2D',
  'ATT',
  'MAN_2D',
  'MAN_3D',
  'MAX_2D',
  'MAX_3D',
  'GEO',
  'GEOM',
] as const;

export type UserMetric = (typeof USER_METRICS)[number];
export type Metric = UserMetric | (typeof TSPLIB_METRICS)[number] | 'matrix';

/** Cities, numbered from 0, and how to measure between them. Plain data: it crosses threads and is stored. */
export interface Cities {
  readonly count: number;
  readonly metric: Metric;
  /**
   * Coordinates as the file gave them. `haversine` has the longitude in x; `GEO` and `GEOM` have the latitude in x.
   * Beside a matrix they only serve drawings, and are empty if there are none.
   */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** A third coordinate, which counts in the 3D types and in the three flat user metrics. */
  readonly z: Float64Array | null;
  /**
   * For the metric `matrix`: the distance from a to b is at `a * count + b`. Infinity is a missing leg, which no route
   * may take. The diagonal is ignored.
   */
  readonly matrix: Float64Array | null;
  /** Pairs of cities, flattened, that the tour must join directly. In an asymmetric matrix each runs first to second. */
  readonly fixedEdges: Int32Array;
}

/** The shape of the wanted route. A closed one has no `end`. */
export interface Ends {
  readonly closed: boolean;
  readonly start: number | null;
  readonly end: number | null;
}

/** Cities with the names that the user knows them by. */
export interface NamedCities {
  readonly name: string;
  readonly cities: Cities;
  /** One distinct id for each city, or null when cities are numbered from 1. */
  readonly ids: readonly string[] | null;
  /** The user's own ids, where some are repeated or empty, so that the cities had to be numbered. */
  readonly labels?: readonly string[];
  /** The ends that the input itself asks for, such as a vehicle's depot. Options override them. */
  readonly ends?: Ends;
}

export function citiesAt(x: ArrayLike<number>, y: ArrayLike<number>, metric: Metric = 'euclidean'): Cities {
  const asDoubles = (values: ArrayLike<number>): Float64Array =>
    values instanceof Float64Array ? values : Float64Array.from(values);
  const fixedEdges = new Int32Array(0);
  return { count: x.length, metric, x: asDoubles(x), y: asDoubles(y), z: null, matrix: null, fixedEdges };
}

export function citiesOfMatrix(count: number, matrix: Float64Array): Cities {
  return { ...citiesAt([], [], 'matrix'), count, matrix };
}

export function hasCoordinates(cities: Cities): boolean {
  return cities.x.length === cities.count;
}

export function isSymmetric({ count, matrix }: Cities): boolean {
  if (!matrix) return true;
  for (let a = 0; a < count; a++) {
    for (let b = 0; b < a; b++) if (matrix[a * count + b] !== matrix[b * count + a]) return false;
  }
  return true;
}

export function idOf({ ids }: NamedCities, city: number): string {
  return ids ? ids[city] : String(city + 1);
}

/** Returns a function from an id to its city, or to -1 for an id that no city has. */
export function cityFinder({ ids, cities }: NamedCities): (id: string) => number {
  if (!ids) return (id) => (/^[1-9]\d*$/.test(id) && Number(id) <= cities.count ? Number(id) - 1 : -1);
  const cityOf = new Map<string, number>();
  for (let city = 0; city < ids.length; city++) cityOf.set(ids[city], city);
  return (id) => cityOf.get(id) ?? -1;
}

/** The ids of a given tour. One that lists each of 0 to n - 1, which are not all ids, counts the cities from 0. */
export function tourIds(named: NamedCities, items: string[]): string[] {
  const { count } = named.cities;
  const isIndex = (item: string): boolean => /^(?:0|[1-9]\d*)$/.test(item) && Number(item) < count;
  if (items.length !== count || !items.every(isIndex) || new Set(items).size < count) return items;
  const cityOf = cityFinder(named);
  return items.every((item) => cityOf(item) >= 0) ? items : items.map((item) => idOf(named, Number(item)));
}
