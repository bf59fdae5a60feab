// Turns the distances that a file gives into a full matrix: it mirrors half a matrix, makes the other gaps missing
// legs, and warns about zeros that cannot be distances.

import { type Cities, citiesOfMatrix, isSymmetric } from '@twintour/geometry';
import type { ReaderOptions } from '../input/options.js';
import { withIds } from '../problem/ids.js';
import { counted, quoted } from '../problem/messages.js';
import { type Cell, RowPacker } from '../problem/packed-rows.js';
import { type Dialect, type Findings, newProblem, type Problem, withFindings } from '../problem/problem.js';
import { unusedNames } from '../table/table.js';

export interface GivenMatrix {
  readonly count: number;
  /** Row by row, with NaN where the file gives nothing and Infinity where it says that there is no way. */
  readonly distances: Float64Array;
  /** What the gaps were: empty cells, JSON nulls, or pairs absent from a list of legs. */
  readonly gaps: 'cells' | 'nulls' | 'legs';
  readonly labels: readonly string[] | null;
  readonly dialect: Dialect;
  /** Other columns that describe each city, such as remarks. */
  readonly extra?: { readonly columns: readonly string[]; readonly rows: readonly (readonly Cell[])[] };
}

const MAX_ZEROS_EXAMINED = 200;

/** Changes `given.distances` in place. */
export function matrixProblem(given: GivenMatrix, options: ReaderOptions): Problem {
  const { count, distances, labels, dialect, extra } = given;
  const findings = [fillGaps(given), settleZeros(given, options), numberingFindings(given)];
  const rows = new RowPacker();
  for (let city = 0; city < count; city++) rows.add([...(labels ? [labels[city]] : []), ...(extra?.rows[city] ?? [])]);
  const own = labels ? ['id'] : [];
  const columns = [...own, ...unusedNames(own, extra?.columns ?? [])];
  const source = {
    columns,
    idColumn: labels ? 0 : null,
    coordinateColumns: [],
    rows: rows.finish(),
    dialect,
    geographic: false,
  };
  const cities = citiesOfMatrix(count, distances);
  const kind = isSymmetric(cities) ? 'a symmetric matrix' : 'an asymmetric matrix, from each row to each column';
  const notes = given.gaps === 'legs' ? [] : [`Took the numbers as ${kind}.`];
  const problem = withFindings(newProblem({ cities, notes, source }), ...findings, missingLegFindings(cities));
  return labels ? withIds(problem, labels) : problem;
}

export function missingLegFindings({ matrix }: Cities): Findings {
  const missing = matrix?.reduce((sum, distance) => sum + Number(distance === Infinity), 0) ?? 0;
  return missing === 0
    ? {}
    : { notes: [`The route avoids ${counted(missing, 'missing leg')}, counting each direction.`] };
}

function forEachPair(count: number, visit: (lower: number, upper: number) => void): void {
  for (let a = 1; a < count; a++) for (let b = 0; b < a; b++) visit(a * count + b, b * count + a);
}

function fillGaps(given: GivenMatrix): Findings {
  const { count, distances, gaps } = given;
  let [both, equal, lowerOnly, upperOnly, example] = [0, 0, 0, 0, -1];
  forEachPair(count, (lower, upper) => {
    const [hasLower, hasUpper] = [!Number.isNaN(distances[lower]), !Number.isNaN(distances[upper])];
    if (hasLower && hasUpper) both++;
    else if (hasLower) lowerOnly++;
    else if (hasUpper) upperOnly++;
    if (distances[lower] === distances[upper]) equal++;
    if (hasLower !== hasUpper && example < 0) example = hasLower ? upper : lower;
  });
  const once = lowerOnly + upperOnly;
  // A list may repeat a few legs backward and still mean each for both directions.
  const mirrors =
    gaps === 'legs' ? equal === both && 2 * both < once : both === 0 && (lowerOnly === 0 || upperOnly === 0);
  forEachPair(count, (lower, upper) => {
    const [below, above] = [distances[lower], distances[upper]];
    if (Number.isNaN(below)) distances[lower] = mirrors && !Number.isNaN(above) ? above : Infinity;
    if (Number.isNaN(above)) distances[upper] = mirrors && !Number.isNaN(below) ? below : Infinity;
  });
  for (let city = 0; city < count; city++) distances[city * (count + 1)] = 0;

  if (once === 0 || (gaps === 'nulls' && !mirrors)) return {};
  if (!mirrors) {
    const cause = `${counted(once, 'pair has', 'pairs have')} a distance in one direction only, so there is no leg ${legAt(given, example)}`;
    return { warnings: [`${cause}${once > 1 ? ', for example' : ''}. Give both directions where both can be taken.`] };
  }
  if (gaps === 'legs') {
    const isComplete = both === 0 && once === (count * (count - 1)) / 2;
    const sentence = 'Took each leg as the same in both directions.';
    return isComplete
      ? { notes: [sentence] }
      : { warnings: [`${sentence} For a one-way leg, list the way back as inf.`] };
  }
  const sentence = `Mirrored the ${lowerOnly > 0 ? 'lower' : 'upper'} half of the matrix.`;
  return gaps === 'nulls'
    ? { warnings: [`${sentence} If its nulls are missing legs, write them as "inf".`] }
    : { notes: [sentence] };
}

function settleZeros(given: GivenMatrix, { zeros }: ReaderOptions): Findings {
  const { count, distances } = given;
  if (zeros === 'free') return {};
  const padded = zeroPaddedHalf(distances, count);
  if (padded) {
    forEachPair(count, (lower, upper) => {
      distances[lower] = distances[upper] = Math.max(distances[lower], distances[upper]);
    });
  }
  const warnings = padded
    ? [
        `The ${padded} half of the matrix is all zeros, so the other half was mirrored. If they are free legs, give --zeros free.`,
      ]
    : [];
  let [found, doubtful] = [0, -1];
  for (let index = 0; index < distances.length; index++) {
    if (distances[index] !== 0 || index % (count + 1) === 0) continue;
    if (zeros === 'missing') distances[index] = Infinity;
    else if (++found <= MAX_ZEROS_EXAMINED && doubtful < 0 && !isSamePlace(given, index)) doubtful = index;
  }
  if (doubtful >= 0) {
    const cause = `${counted(found, 'leg has', 'legs have')} the length zero, such as ${legAt(given, doubtful)}, which are not the same place`;
    warnings.push(`${cause}. They count as free. If 0 means no road, give --zeros missing; if not, --zeros free.`);
  }
  return { warnings };
}

/** Labels 1, 2, 3 along both sides, with 0 in the corner, look like the distances of one more city. */
function numberingFindings({ count, distances, labels }: GivenMatrix): Findings {
  const others = Array.from({ length: count - 1 }, (_, city) => city + 1);
  if (labels || count < 4 || others.some((city) => distances[city] !== city || distances[city * count] !== city))
    return {};
  // Real distances from that city would keep the others close together.
  if (others.every((city) => distances[count + city] <= 2 * (1 + city))) return {};
  return {
    warnings: [
      'The first row and column count 0, 1, 2 and on, and were taken as distances. If they are labels, empty the corner.',
    ],
  };
}

/** The half that holds only zeros, if the other half holds distances. */
export function zeroPaddedHalf(distances: Float64Array, count: number): 'lower' | 'upper' | null {
  let [pairs, lowerZeros, upperZeros] = [0, 0, 0];
  forEachPair(count, (lower, upper) => {
    pairs++;
    lowerZeros += Number(distances[lower] === 0);
    upperZeros += Number(distances[upper] === 0);
  });
  if (count < 3 || lowerZeros === upperZeros) return null;
  if (lowerZeros === pairs) return 'lower';
  return upperZeros === pairs ? 'upper' : null;
}

/** Two cities at one place are about equally far from every other city. */
function isSamePlace({ count, distances }: GivenMatrix, index: number): boolean {
  const [a, b] = [Math.floor(index / count), index % count];
  let [difference, total] = [0, 0];
  for (let other = 0; other < count; other++) {
    const [fromA, fromB] = [distances[a * count + other], distances[b * count + other]];
    if (fromA === Infinity || fromB === Infinity) continue;
    difference += Math.abs(fromA - fromB);
    total += Math.max(fromA, fromB);
  }
  return difference <= total / 10;
}

function legAt({ count, labels }: GivenMatrix, index: number): string {
  const [from, to] = [Math.floor(index / count), index % count].map((city) =>
    labels ? quoted(labels[city]) : `city ${city + 1}`,
  );
  return `from ${from} to ${to}`;
}
