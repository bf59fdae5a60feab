// The figures that the paper claims, and the formulas of its Table 1.

/** The paper's goal: a tour at most 1% longer than the optimum. */
export const EPSILON = 0.01;

/** What the paper reports of 10,000 trials with 100 cities. None of them was above `EPSILON`. */
export const CLAIMED_MEAN_EXCESS = 0.00879;

/** The paper's Table 1: the evaluations needed to get under 1%. */
export const TABLE_1 = [
  { cities: 10, evaluations: 155 },
  { cities: 50, evaluations: 4000 },
  { cities: 100, evaluations: 15_050 },
  { cities: 200, evaluations: 60_100 },
] as const;

/** The row within 5% of this many cities, so that 51 and 52 count as 50. */
export function rowFor(cities: number): (typeof TABLE_1)[number] | undefined {
  return TABLE_1.find((row) => Math.abs(cities - row.cities) <= 0.05 * row.cities);
}

/** The evaluations that a trial may use: Table 1's count, or else N(3N + 1)/2, which gives three of its four rows exactly. */
export function budgetFor(cities: number): number {
  return rowFor(cities)?.evaluations ?? Math.max(TABLE_1[0].evaluations, (cities * (3 * cities + 1)) / 2);
}

/** The logarithm to base 10 of (N − 1)!/2, which itself overflows from 172 cities on. */
export function bruteForceLog10(cities: number): number {
  let sum = 0;
  for (let factor = 3; factor < cities; factor++) sum += Math.log10(factor);
  return sum;
}

/** The logarithm to base 10 of N · 2^(N − 1). */
export function dynamicProgrammingLog10(cities: number): number {
  return Math.log10(cities) + (cities - 1) * Math.log10(2);
}
