const FIRST_GUESS_MS = 25;
const MIN_MS = 1;
const NUDGE = 1.05;
/** An answer is late after this many usual round trips. */
const ROUND_TRIPS = 3;

/** A host's sense of time in free pace. It tracks the median round trip, which a few slow mates cannot drag up. */
export class AdaptiveTimeout {
  nowMs = 0;
  private medianMs = FIRST_GUESS_MS;

  /** When an answer to a question asked now will be late. */
  get deadlineMs(): number {
    return this.nowMs + ROUND_TRIPS * this.medianMs;
  }

  answered(askedAtMs: number): void {
    // An answer that took no time came from this very host, and says nothing of the network.
    if (askedAtMs === this.nowMs) return;
    const slower = this.nowMs - askedAtMs > this.medianMs;
    this.medianMs = Math.max(MIN_MS, slower ? this.medianMs * NUDGE : this.medianMs / NUDGE);
  }
}
