// The kernels' settings that differ between one population over the whole tour, which has these defaults, and the
// population of a region.

export class Tuning {
  /** A subtour's repair searches only so many positions from each end of a segment. */
  repairReach: i32 = 1000;
  /** If above 0, a crossover takes this share of the cycles that gain, in place of its quota. */
  cycleShare: f64 = 0;
  /**
   * Whether a cycle's loss of entropy counts for more the longer its edges are. Otherwise the cycles between clusters,
   * which gain most, are all taken first, and the population loses its diversity there at once.
   */
  weighsByLength: bool = false;
  /**
   * How often a cycle is passed over after its first failed repair. Above 0 a crossover depends on earlier ones, so the
   * whole population must be on one host.
   */
  skipsAfterFailure: i32 = 0;
  /** If above 0, a shallow search goes to full depth from an edge that costs this many times the tour's mean. */
  longEdgeFactor: f64 = 0;
}
