const MAX_BACKOFF = 8;

/** Says when a silence has lasted long enough to repeat a message. It learns how long an answer usually takes. */
export class RetryTimer {
  private readonly leastMs: number;
  private usualMs = 0;
  private sinceMs = 0;
  private repeats = 0;
  private answered = false;

  constructor(leastMs: number) {
    this.leastMs = leastMs;
  }

  get dueAtMs(): number {
    return this.sinceMs + Math.max(this.leastMs, 3 * this.usualMs) * Math.min(MAX_BACKOFF, 1.5 ** this.repeats);
  }

  asked(nowMs: number): void {
    this.sinceMs = nowMs;
    this.repeats = 0;
    this.answered = false;
  }

  heard(nowMs: number): void {
    // After a repeat there is no telling which copy was answered, so only first tries are timed.
    if (!this.answered && this.repeats === 0) this.usualMs = nowMs - this.sinceMs;
    this.sinceMs = nowMs;
    this.repeats = 0;
    this.answered = true;
  }

  repeated(nowMs: number): void {
    this.sinceMs = nowMs;
    this.repeats++;
  }
}
