// A round turns a tour into regions, and their solutions into the next tour.
import type { Costs, Instance, Plane } from '@twintour/geometry';
import type { Region, RegionSolution } from './region.js';

/** What every round of a job reads. */
export interface RegionProblem {
  readonly instance: Instance;
  readonly costs: Costs;
  readonly plane: Plane;
}

/** A tour with what is known about it. Plain data. */
export interface TourState {
  readonly order: Int32Array;
  readonly cost: number;
  /** For each node but the dummy, its distance from a border of the last round, as in borders.ts. It may be empty. */
  readonly borderDistances: Uint8Array;
}

export interface Round {
  /** By region. The caller fills them in, in any order. */
  readonly solutions: (RegionSolution | null)[];
  /** The instance's nodes that a region holds. */
  nodesOf(region: number): Int32Array;
  region(region: number): Region;
  /** The tour with the solutions so far, of which there must be one. It may be longer than the one before. */
  merge(): TourState;
}
