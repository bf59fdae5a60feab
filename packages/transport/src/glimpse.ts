import type { Coordinator } from '@twintour/actors';
import type { Tour } from '@twintour/geometry';

/** A look into a running job. */
export interface Glimpse {
  /** The best route so far, as cities by number. */
  readonly route: Tour;
  readonly length: number;
  readonly closed: boolean;
  /** Each actor's host. Empty while the job waits. */
  readonly placement: readonly string[];
}

const LEAST_REST_MS = 100;
/** A rest is this many times as long as the glimpse before it. */
const REST_PER_GLIMPSE = 50;

export function glimpseOf(coordinator: Coordinator, closed: boolean): Glimpse {
  const { route, length } = coordinator.bestRoute();
  const hosts = Array.from({ length: coordinator.actors }, (_, actor) => coordinator.hostOf(actor));
  return { route, length, closed, placement: hosts.filter((host) => host !== undefined) };
}

/** Returns a function to call as often as you like. It runs `glimpse` so seldom that this takes 2% of the time at most. */
export function sparingly(glimpse: () => void): () => void {
  let dueMs = 0;
  return () => {
    const startMs = performance.now();
    if (startMs < dueMs) return;
    glimpse();
    const endMs = performance.now();
    dueMs = endMs + Math.max(LEAST_REST_MS, REST_PER_GLIMPSE * (endMs - startMs));
  };
}
