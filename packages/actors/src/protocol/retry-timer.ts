// A retransmission timer with exponential backoff, which adapts to the measured round-trip time.

const MAX_BACKOFF = 8;

export class RetryTimer {
  private readonly minMs: number;
  private roundTripMs = 0;
  private sinceMs = 0;
  private repeats = 0;
  private answered = false;

  constructor(minMs: number) {
    this.minMs = minMs;
  }

  get dueAtMs(): number {
    return this.sinceMs + Math.max(this.minMs, 3 * this.roundTripMs) * Math.min(MAX_BACKOFF, 1.5 ** this.repeats);
  }

  asked(nowMs: number): void {
    this.sinceMs = nowMs;
    this.repeats = 0;
    this.answered = false;
  }

  heard(nowMs: number): void {
    // After a repeat it is unknown which copy was answered, so only first tries are timed (Karn's algorithm).
    if (!this.answered && this.repeats === 0) this.roundTripMs = nowMs - this.sinceMs;
    this.sinceMs = nowMs;
    this.repeats = 0;
    this.answered = true;
  }

  repeated(nowMs: number): void {
    this.sinceMs = nowMs;
    this.repeats++;
  }
}
