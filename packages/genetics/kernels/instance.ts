// The kernels' view of the problem: edge costs, candidate lists and fixed edges.
import { Ints } from './arrays';
import { measure } from './imports';
import { Tuning } from './tuning';

// As in the geometry package.
export const NONE = -1;
export const SLOTS = 12;
export const FORBIDDEN = 1 << 30;

/** What every kernel reads. */
export class Instance {
  /**
   * The kernels add to it what they did, in units of roughly a nanosecond. Blocks are rationed by it, so a change to
   * what a crossover's kernels count changes the tours.
   */
  work: i64 = 0;
  readonly tuning: Tuning = new Tuning();

  constructor(
    readonly size: i32,
    /** As in `Candidates`. */
    readonly near: Ints,
    readonly nearCosts: Ints,
    /** As in the geometry package's `Instance`. */
    readonly fixedEdges: Ints | null,
    /** As in `Costs`. */
    private readonly points: StaticArray<f64> | null,
    private readonly scale: f64,
    private readonly roundsUp: bool,
  ) {}

  @inline
  cost(a: i32, b: i32): i32 {
    const points = this.points;
    if (points === null) return measure(a, b);
    const dx = points[2 * a] - points[2 * b];
    const dy = points[2 * a + 1] - points[2 * b + 1];
    const exact = Math.sqrt(dx * dx + dy * dy) * this.scale;
    return i32(this.roundsUp ? Math.ceil(exact) : exact + 0.5);
  }

  @inline
  isFixed(a: i32, b: i32): bool {
    const fixedEdges = this.fixedEdges;
    return fixedEdges !== null && (fixedEdges[2 * a] === b || fixedEdges[2 * a + 1] === b);
  }
}
