// The plain data that passes between the branch-and-bound tree and the hosts that solve its subproblems.
import type { Encoding } from '../graph.js';
import type { EdgeDomain } from '../lp/pricing.js';

/** The tours that cross a set's border exactly twice, or those that cross it at least four times. */
export interface Branch {
  readonly ranges: Int32Array;
  readonly crossings: 2 | 4;
}

/** Where the work on a subproblem, or on its parent, left off. */
export interface WarmStart {
  readonly domain: EdgeDomain;
  readonly columns: Int32Array;
  /** As `packCuts` writes them. */
  readonly cuts: Int32Array;
  /** The status of each column and then each row. A child's lacks the row of its own branch. */
  readonly basis: Uint8Array;
  /** The LP's objective after each recent round of cuts. Empty for a child. */
  readonly objectives: readonly number[];
}

export interface SubproblemInput {
  /** It changes only when a much shorter route restarts the proof. */
  readonly encoding: Encoding;
  /** From the root down. */
  readonly branches: readonly Branch[];
  /** Null for the root's first slice. */
  readonly start: WarmStart | null;
  /** In fixed point. A bound above it closes the subproblem. */
  readonly cutoff: number;
  /** Whether the output should carry the dual values that a certificate needs. */
  readonly certify: boolean;
}

/** `Duals` as plain data, with the cuts packed. `values` begins with one for each branch, and those are not in `cuts`. */
export interface PackedDuals {
  readonly nodes: Float64Array;
  readonly cuts: Int32Array;
  readonly values: Float64Array;
}

export type NextStep =
  /** It holds no tour within the cutoff, which `tour` may have lowered. */
  | { readonly kind: 'closed' }
  /** The slice of work is used up. */
  | { readonly kind: 'paused'; readonly start: WarmStart }
  /** `estimates` guesses the bounds of the children with 2 and with 4 crossings. */
  | {
      readonly kind: 'branched';
      readonly start: WarmStart;
      readonly ranges: Int32Array;
      readonly estimates: readonly number[];
    }
  /** The LP solver's accuracy is not enough to close it or to divide it. */
  | { readonly kind: 'stuck' };

export interface SubproblemOutput {
  readonly next: NextStep;
  /** In fixed point. No tour of the subproblem that is within the cutoff costs less. */
  readonly bound: number;
  /** A tour of the nodes that is shorter than the best one that the input knew. */
  readonly tour: Int32Array | null;
  /** If `certify` was set, the dual values that closed the subproblem or narrowed its edges. */
  readonly duals: PackedDuals | null;
}
