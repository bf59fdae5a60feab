// A running job's best route and placement, for the dashboard and for callers that ask for the best tour so far.
import type { Coordinator, Job, Progress, RegionStatus } from '@twintour/actors';
import type { Tour } from '@twintour/geometry';

export interface Snapshot {
  /** The best route so far, as cities by number. */
  readonly route: Tour;
  readonly length: number;
  readonly closed: boolean;
  /** Each actor's host. Empty while the job waits. */
  readonly placement: readonly string[];
  /** Missing from the snapshot of a coordinator of release 0.1.0. */
  readonly progress?: Progress;
  /** The regions of the round under way, in a job that is solved by regions. */
  readonly regions?: readonly RegionStatus[];
}

const MIN_INTERVAL_MS = 100;
const INTERVAL_MS_PER_CITY = 0.01;

export function snapshotOf(coordinator: Coordinator, closed: boolean): Snapshot {
  const { route, length } = coordinator.bestRoute();
  const hosts = Array.from({ length: coordinator.actors }, (_, actor) => coordinator.hostOf(actor));
  const { regions, progress } = coordinator;
  return { route, length, closed, placement: hosts.filter((host) => host !== undefined), regions, progress };
}

/** A snapshot takes time in proportion to the cities, so the interval between two grows with them. */
export function snapshotIntervalMs(cities: number): number {
  return Math.max(MIN_INTERVAL_MS, INTERVAL_MS_PER_CITY * cities);
}

/** Returns a function that passes a snapshot to `onSnapshot` if one is due, and otherwise does nothing. */
export function throttledSnapshots(
  coordinator: Coordinator,
  job: Job,
  onSnapshot: (snapshot: Snapshot) => void,
): () => void {
  let dueMs = 0;
  return () => {
    if (performance.now() < dueMs) return;
    onSnapshot(snapshotOf(coordinator, job.ends.closed));
    dueMs = performance.now() + snapshotIntervalMs(job.cities.count);
  };
}
