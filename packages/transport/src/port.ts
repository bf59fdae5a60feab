import type { Envelope } from '@twintour/actors';

/** The way out of a host or a coordinator. It may lose, repeat or reorder messages, and never throws. */
export type Send = (envelopes: readonly Envelope[]) => void;

/** The time on a scale that every thread of a process shares. */
export function processTimeMs(): number {
  return performance.timeOrigin + performance.now();
}
