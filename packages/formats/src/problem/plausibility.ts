// Warns about coordinates that are valid but probably not what the user meant: a failed geocode, a stop far from all
// the others, or degrees that are measured as a plane.
import { type Cities, distanceFunction, isSpherical } from '@twintour/geometry';
import { namesCoordinates, type ReaderOptions } from '../input/options.js';
import { listed, quoted } from './messages.js';
import { type Findings, isOnGlobe, labelOf, type Problem } from './problem.js';

const SAMPLE_CITIES = 1000;
const NAMED_CITIES = 5;
/** A stop is an outlier beyond this many times the radius that holds three quarters of the stops. */
const OUTLIER_RADII = 20;
/** It must also be this many times farther out than the last stop that is no outlier. */
const OUTLIER_GAP = 5;
/** On the globe, a nearer stop may well be the depot of a round in one street. */
const MIN_OUTLIER_KM = 50;
/** The nearest land is over five degrees from 0, 0. */
const OPEN_SEA_DEGREES = 3;

export function outlierFindings(problem: Problem): Findings {
  if (problem.cities.matrix) return {};
  const names = (cities: number[]): string =>
    listed(cities.slice(0, NAMED_CITIES).map((city) => quoted(labelOf(problem, city)))) +
    (cities.length > NAMED_CITIES ? ` and ${cities.length - NAMED_CITIES} more` : '');
  const atOrigin = isOnGlobe(problem) ? failedGeocodes(problem.cities) : [];
  const known = new Set(atOrigin);
  const far = outliers(problem.cities).filter((city) => !known.has(city));
  const warnings: string[] = [];
  const subject = (cities: number[]): string => `${names(cities)} ${cities.length === 1 ? 'is' : 'are'}`;
  if (atOrigin.length > 0) {
    warnings.push(
      `${subject(atOrigin)} at 0, 0, which usually means a failed geocode. Correct the coordinates or remove the row.`,
    );
  }
  if (far.length > 0)
    warnings.push(
      `${subject(far)} very far from the other stops. Check the coordinates for a wrong sign, order or decimal mark.`,
    );
  return { warnings };
}

function failedGeocodes({ x, y, count }: Cities): number[] {
  const found: number[] = [];
  for (let city = 0; city < count; city++) {
    if (x[city] === 0 && y[city] === 0) found.push(city);
    else if (Math.abs(x[city]) < OPEN_SEA_DEGREES && Math.abs(y[city]) < OPEN_SEA_DEGREES) return [];
  }
  return found.length < count ? found : [];
}

function outliers(cities: Cities): number[] {
  const { count } = cities;
  if (count < 4) return [];
  const sample = sampleCities(count);
  const distance = distanceFunction(cities);
  const centre = centralCity(cities, sample);
  const radius = quantile(
    sample.map((city) => distance(centre, city)),
    0.75,
  );
  const limit = Math.max(OUTLIER_RADII * radius, isSpherical(cities.metric) ? MIN_OUTLIER_KM : 0);
  const far: number[] = [];
  let [lastInside, firstOutside] = [0, Infinity];
  for (let city = 0; city < count; city++) {
    const away = distance(centre, city);
    if (away <= limit) {
      lastInside = Math.max(lastInside, away);
    } else {
      firstOutside = Math.min(firstOutside, away);
      far.push(city);
    }
  }
  return radius > 0 && far.length <= Math.max(2, count / 10) && firstOutside > OUTLIER_GAP * lastInside ? far : [];
}

/** The city of the sample that is nearest to the median of each coordinate. */
function centralCity({ x, y }: Cities, sample: number[]): number {
  const [midX, midY] = [x, y].map((values) =>
    quantile(
      sample.map((city) => values[city]),
      0.5,
    ),
  );
  const offset = (city: number): number => Math.abs(x[city] - midX) + Math.abs(y[city] - midY);
  return sample.reduce((best, city) => (offset(city) < offset(best) ? city : best));
}

/** A warning if plane coordinates that the user did not ask for look like a latitude and a longitude. */
export function degreeFindings({ x, y, z }: Cities, options: ReaderOptions): Findings {
  if (z || options.metric || namesCoordinates(options) || x.length < 3) return {};
  const [first, second] = [x, y].map((values) => sampleCities(x.length).map((city) => values[city]));
  if (!isRegionInDegrees(first, second) && !isRegionInDegrees(second, first)) return {};
  const remedy =
    'If they are, give --lat and --lon, or --metric haversine where x is the longitude; if not, give --metric euclidean';
  return {
    warnings: [`The coordinates look like degrees of latitude and longitude, but are measured as a plane. ${remedy}.`],
  };
}

/** Degrees of one town or country have many decimals, and latitudes in a narrow band away from the equator. */
function isRegionInDegrees(latitudes: number[], longitudes: number[]): boolean {
  const [south, north] = [Math.min(...latitudes), Math.max(...latitudes)];
  const nearest = Math.min(Math.abs(south), Math.abs(north));
  const isNarrow =
    nearest > 3 * (north - south) && Math.max(...longitudes) - Math.min(...longitudes) < Math.max(2, nearest);
  return isNarrow && fitsGlobe(latitudes, longitudes) && hasManyDecimals([...latitudes, ...longitudes]);
}

export function fitsGlobe(latitudes: readonly number[], longitudes: readonly number[]): boolean {
  return latitudes.every((value) => Math.abs(value) <= 90) && longitudes.every((value) => Math.abs(value) <= 180);
}

/** Whether most of the values have three decimals or more. */
export function hasManyDecimals(values: readonly number[]): boolean {
  return values.filter((value) => /\.\d{3}/.test(String(value))).length > values.length / 2;
}

function sampleCities(count: number): number[] {
  const size = Math.min(count, SAMPLE_CITIES);
  return Array.from({ length: size }, (_, index) => Math.floor((index * count) / size));
}

function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
}
