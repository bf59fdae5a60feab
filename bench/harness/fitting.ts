// Times single calls, and fits non-negative linear models to the times, for the calibration suites.

/** A number for each term of a cost model: its value in a call, or its coefficient. */
export type Terms = Record<string, number>;

export interface Row {
  readonly terms: Terms;
  readonly ns: number;
}

const FITTING_ROUNDS = 5000;
const NEGLIGIBLE_NS = 1e-3;

/** The lesser of the two clocks leaves out both the time that other programs took and that of the compiler's threads. */
export function timed<Value>(action: () => Value): { value: Value; ns: number } {
  const cpuBefore = process.cpuUsage();
  const startMs = performance.now();
  const value = action();
  const wallNs = 1e6 * (performance.now() - startMs);
  const { user, system } = process.cpuUsage(cpuBefore);
  return { value, ns: Math.min(wallNs, 1000 * (user + system)) };
}

/** Least squares with no coefficient below zero, one coefficient at a time. */
export function leastSquares(rows: Row[]): Terms {
  const terms = Object.keys(rows[0].terms).filter((term) => rows.some((row) => row.terms[term] > 0));
  const coefficients = Object.fromEntries(terms.map((term) => [term, 0]));
  for (let round = 0; round < FITTING_ROUNDS; round++) {
    for (const term of terms.toReversed()) {
      const pull = sum(rows, (row) => row.terms[term] * (row.ns - predict(coefficients, row.terms)));
      coefficients[term] = Math.max(0, coefficients[term] + pull / sum(rows, (row) => row.terms[term] ** 2));
    }
  }
  return Object.fromEntries(
    terms.filter((term) => coefficients[term] > NEGLIGIBLE_NS).map((term) => [term, rounded(coefficients[term])]),
  );
}

export const sum = <Item>(items: Item[], valueIn: (item: Item) => number): number =>
  items.reduce((total, item) => total + valueIn(item), 0);
export const totalNs = (calls: Row[]): number => sum(calls, ({ ns }) => ns);
export const predict = (coefficients: Terms, terms: Terms): number =>
  sum(Object.keys(coefficients), (term) => coefficients[term] * terms[term]);
export const rounded = (value: number): number => Number(value.toPrecision(3));
