// One direction of a network link, modelled as a first-in, first-out queue with a fixed bandwidth.

/** The most bytes that may wait for one machine. It is a NATS server's default `max_pending`. */
const MAX_BACKLOG_BYTES = 64 * 2 ** 20;

export class Link {
  /** When it will have sent all that is queued. */
  freeAtMs = 0;
  /** The total time for which it has been sending. */
  busyMs = 0;
  private readonly msPerByte: number;

  constructor(megabitsPerSecond: number) {
    this.msPerByte = 8 / (1000 * megabitsPerSecond);
  }

  isFull(nowMs: number): boolean {
    return this.freeAtMs - nowMs > MAX_BACKLOG_BYTES * this.msPerByte;
  }

  /** Queues a message, and returns when its first byte is sent. Its last byte is sent at `freeAtMs`. */
  enqueue(bytes: number, readyAtMs: number): number {
    const startMs = Math.max(readyAtMs, this.freeAtMs);
    this.freeAtMs = startMs + bytes * this.msPerByte;
    this.busyMs += bytes * this.msPerByte;
    return startMs;
  }
}
