// Batches a host's outgoing messages. Each batch wakes the broker and two threads in every receiving service, which
// costs far more than its bytes do.
import type { Envelope } from '@twintour/actors';

const BATCH_MS = 30;

export class Outbox {
  private envelopes: Envelope[] = [];
  private sentAtMs = -Infinity;

  /** Returns the envelopes to send now. `canWait` promises that `add` will be called again. */
  add(envelopes: readonly Envelope[], canWait: boolean, nowMs: number): Envelope[] {
    this.envelopes = this.envelopes.concat(envelopes);
    if (canWait && nowMs < this.sentAtMs + BATCH_MS) return [];
    this.sentAtMs = nowMs;
    return this.envelopes.splice(0);
  }
}
