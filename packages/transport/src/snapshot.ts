import type { Coordinator, Job } from '@twintour/actors';
import type { Tour } from '@twintour/geometry';

/** A look into a running job. */
export interface Snapshot {
  /** The best route so far, as cities by number. */
  readonly route: Tour;
  readonly length: number;
  readonly closed: boolean;
  /** Each actor's host. Empty while the job waits. */
  readonly placement: readonly string[];
}

const MIN_REST_MS = 100;
const REST_MS_PER_CITY = 0.01;

export function snapshotOf(coordinator: Coordinator, closed: boolean): Snapshot {
  const { route, length } = coordinator.bestRoute();
  const hosts = Array.from({ length: coordinator.actors }, (_, actor) => coordinator.hostOf(actor));
  return { route, length, closed, placement: hosts.filter((host) => host !== undefined) };
}

/** A glimpse takes time in proportion to the cities, and so does the rest between two. */
export function snapshotIntervalMs(cities: number): number {
  return Math.max(MIN_REST_MS, REST_MS_PER_CITY * cities);
}

/** Returns a function to call as often as you like, which hands over a glimpse whenever one is due. */
export function throttledSnapshots(
  coordinator: Coordinator,
  job: Job,
  onGlimpse: (glimpse: Snapshot) => void,
): () => void {
  let dueMs = 0;
  return () => {
    if (performance.now() < dueMs) return;
    onGlimpse(snapshotOf(coordinator, job.ends.closed));
    dueMs = performance.now() + snapshotIntervalMs(job.cities.count);
  };
}
