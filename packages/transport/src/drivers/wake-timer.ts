import type { Clock } from '@twintour/core';

/** Node fires a longer timer at once. */
const MAX_DELAY_MS = 2 ** 31 - 1;

/** One timer that rings no later than asked. It may ring early, which spares setting it anew for every message. */
export class WakeTimer {
  private readonly clock: Clock;
  private readonly ring: () => void;
  private timer: NodeJS.Timeout | undefined;
  private dueAtMs = Infinity;

  constructor(clock: Clock, ring: () => void) {
    this.clock = clock;
    this.ring = ring;
  }

  setFor(atMs: number): void {
    if (atMs >= this.dueAtMs) return;
    this.clear();
    this.dueAtMs = atMs;
    const delayMs = Math.min(MAX_DELAY_MS, Math.max(1, Math.ceil(atMs - this.clock())));
    this.timer = setTimeout(() => {
      this.dueAtMs = Infinity;
      this.ring();
    }, delayMs);
  }

  clear(): void {
    clearTimeout(this.timer);
    this.dueAtMs = Infinity;
  }
}
