// Estimates how long a solver in free pace should wait for a mate's answer.

const FIRST_GUESS_MS = 25;
const MIN_MS = 1;
const STEP_FACTOR = 1.05;
/** An answer is late after this many median round trips. */
const ROUND_TRIPS = 3;

/** Tracks the median round-trip time of a host's requests. A few slow mates cannot raise a median much. */
export class AdaptiveTimeout {
  nowMs = 0;
  private medianMs = FIRST_GUESS_MS;

  /** When a request that is sent now times out. */
  get deadlineMs(): number {
    return this.nowMs + ROUND_TRIPS * this.medianMs;
  }

  answered(askedAtMs: number): void {
    // An answer that took no time came from this host, and says nothing about the network.
    if (askedAtMs === this.nowMs) return;
    const slower = this.nowMs - askedAtMs > this.medianMs;
    this.medianMs = Math.max(MIN_MS, slower ? this.medianMs * STEP_FACTOR : this.medianMs / STEP_FACTOR);
  }
}
