// The command-line options that every suite receives, and the error for a wrong call.

export interface BenchOptions {
  /** Replaces the suite's own list of instances. */
  readonly instances?: string[];
  /** Replaces the suite's own list of seeds. */
  readonly seeds?: number[];
  readonly eaxTimeout: number;
  readonly lkhTimeout: number;
  readonly linkernTimeout: number;
  readonly concordeTimeout: number;
  readonly timeLimit: number;
  /** The folder for plots. */
  readonly plots: string;
}

/** A mistake in how the benchmark was called. It is printed without a stack trace. */
export class UsageError extends Error {}
