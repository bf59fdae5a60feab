// The largest inputs and jobs that twintour accepts. Anything larger is refused with LIMIT_EXCEEDED.

export const LIMITS = {
  cities: 10_000_000,
  matrixCities: 10_000,
  inputBytes: 512 * 1024 * 1024,
  jsonDepth: 64,
  actors: 10_000,
  waitingJobs: 1_000,
  /** Beyond this a squared distance, summed over a tour, would overflow a double. */
  magnitude: 1e150,
} as const;
