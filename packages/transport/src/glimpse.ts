import type { Coordinator } from '@twintour/actors';
import type { Tour } from '@twintour/geometry';

/** A look into a running job. Plain data. */
export interface Glimpse {
  /** The best route so far, as cities by number. */
  readonly route: Tour;
  readonly length: number;
  readonly closed: boolean;
  /** Each actor's host. Empty while the job waits. */
  readonly placement: readonly string[];
}

/** It takes time in proportion to the cities. */
export function glimpseOf(coordinator: Coordinator, closed: boolean): Glimpse {
  const { route, length } = coordinator.bestRoute();
  const placement = Array.from({ length: coordinator.actors }, (_, actor) => coordinator.hostOf(actor) ?? []).flat();
  return { route, length, closed, placement };
}
