import TinyQueue from 'tinyqueue';

interface Appointment {
  readonly atMs: number;
  readonly order: number;
  readonly action: () => void;
}

/** The virtual clock. Actions of one instant run in the order in which they were scheduled, so a run repeats exactly. */
export class Agenda {
  nowMs = 0;
  private readonly queue = new TinyQueue<Appointment>([], (a, b) => a.atMs - b.atMs || a.order - b.order);
  private scheduled = 0;

  schedule(atMs: number, action: () => void): void {
    this.queue.push({ atMs: Math.max(atMs, this.nowMs), order: this.scheduled++, action });
  }

  /** Returns false when nothing is left to do. */
  runNext(): boolean {
    const next = this.queue.pop();
    if (!next) return false;
    this.nowMs = next.atMs;
    next.action();
    return true;
  }
}
