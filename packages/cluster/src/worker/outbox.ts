import type { Envelope } from '@twintour/actors';

const BATCH_MS = 30;

/**
 * Gathers a host's mail into larger batches. Each batch wakes the broker, and two threads in every service that it
 * reaches, which costs far more than its bytes do.
 */
export class Outbox {
  private envelopes: Envelope[] = [];
  private sentAtMs = -Infinity;

  /** Returns what is to leave now. `canWait` promises that more will be added. */
  add(envelopes: readonly Envelope[], canWait: boolean, nowMs: number): Envelope[] {
    this.envelopes = this.envelopes.concat(envelopes);
    if (canWait && nowMs < this.sentAtMs + BATCH_MS) return [];
    this.sentAtMs = nowMs;
    return this.envelopes.splice(0);
  }
}
