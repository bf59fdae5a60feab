// The scheduler of the discrete-event simulation, and its virtual clock.
import TinyQueue from 'tinyqueue';

interface ScheduledEvent {
  readonly atMs: number;
  readonly order: number;
  readonly action: () => void;
}

/** Events with equal times run in the order in which they were scheduled, so a run is deterministic. */
export class EventQueue {
  nowMs = 0;
  private readonly queue = new TinyQueue<ScheduledEvent>([], (a, b) => a.atMs - b.atMs || a.order - b.order);
  private scheduled = 0;

  schedule(atMs: number, action: () => void): void {
    this.queue.push({ atMs: Math.max(atMs, this.nowMs), order: this.scheduled++, action });
  }

  /** Advances the clock to the next event and runs it. Returns false if the queue is empty. */
  runNext(): boolean {
    const next = this.queue.pop();
    if (!next) return false;
    this.nowMs = next.atMs;
    next.action();
    return true;
  }
}
