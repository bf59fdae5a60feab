// A timer that fires no later than asked. It may fire early, which avoids resetting it for every message.
import type { Clock } from '@twintour/core';

/** Node fires a longer timer at once. */
const MAX_DELAY_MS = 2 ** 31 - 1;

export class WakeTimer {
  private readonly clock: Clock;
  private readonly onWake: () => void;
  private timer: NodeJS.Timeout | undefined;
  private dueAtMs = Infinity;

  constructor(clock: Clock, onWake: () => void) {
    this.clock = clock;
    this.onWake = onWake;
  }

  setFor(atMs: number): void {
    if (atMs >= this.dueAtMs) return;
    this.clear();
    this.dueAtMs = atMs;
    const delayMs = Math.min(MAX_DELAY_MS, Math.max(1, Math.ceil(atMs - this.clock())));
    this.timer = setTimeout(() => {
      this.dueAtMs = Infinity;
      this.onWake();
    }, delayMs);
  }

  clear(): void {
    clearTimeout(this.timer);
    this.dueAtMs = Infinity;
  }
}
