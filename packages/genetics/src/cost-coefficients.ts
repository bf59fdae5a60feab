// How long a method's operations take. The simulator reads these coefficients to turn computing into virtual time.

/** An activity takes the sum of these coefficients, in nanoseconds, each multiplied by the count that it names. */
export interface CostRates {
  readonly each?: number;
  readonly perNode?: number;
  /** Per evaluation and node. */
  readonly perEvaluatedNode?: number;
  /** Per unit of `Method.work`. */
  readonly perWork?: number;
}

/** `npm run bench -- calibration` measures and prints one of these for each method. */
export interface CostCoefficients {
  /** Nanoseconds that a host loses to JIT compilation. Its steps take twice as long until it has lost that much. */
  readonly warmUp: number;
  /** The coordinator prepares the job. */
  readonly setUp: CostRates;
  /** The coordinator handles a report. */
  readonly report: CostRates;
  /** The coordinator handles a changed individual in a report. */
  readonly change: CostRates;
  /** The coordinator opens a generation. */
  readonly open: CostRates;
  /** A host handles an `assign` message. */
  readonly assign: CostRates;
  /** A host handles an `advance` message. */
  readonly advance: CostRates;
  /** An actor generates its first individual. */
  readonly generate: CostRates;
  /** An actor runs one generation. */
  readonly match: CostRates;
  /** An actor runs one generation of a phase in which mutation does the searching. The default is `match`. */
  readonly search?: CostRates;
}
