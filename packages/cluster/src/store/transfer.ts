// Moves an object's chunks to or from the broker, with flow control. Each chunk is retried alone, so a transfer resumes
// after an outage, and fails only when it stops making progress.
import type { Retry } from './retry.js';

export interface TransferProgress {
  readonly direction: 'upload' | 'download';
  readonly bytes: number;
  /** From 0 to 1. */
  readonly fraction: number;
}

export interface TransferOptions {
  readonly retry: Retry;
  /** Called after each chunk. It may throw to abort the transfer. */
  readonly onProgress?: (progress: TransferProgress) => void;
}

const MAX_WINDOW = 16;
/**
 * The window grows while chunks queue for less than this, and halves when they queue for twice as long. So lease
 * renewals and heartbeats on the same connection never wait long behind a transfer.
 */
const QUEUE_DELAY_MS = 150;

/** `move` transfers one chunk, and returns its size. After a failure this waits for the chunks in flight, then throws. */
export async function transferChunks(
  direction: TransferProgress['direction'],
  count: number,
  move: (index: number) => Promise<number>,
  { retry, onProgress }: TransferOptions,
): Promise<void> {
  const inFlight = new Set<Promise<unknown>>();
  const failures: unknown[] = [];
  let window = 1;
  let fastestMs = Infinity;
  let done = 0;
  let bytes = 0;

  const moveOne = async (index: number): Promise<void> => {
    const startedAtMs = performance.now();
    const size = await retry(() => (failures.length > 0 ? Promise.resolve(0) : move(index)));
    const tookMs = performance.now() - startedAtMs;
    fastestMs = Math.min(fastestMs, tookMs);
    if (tookMs < fastestMs + QUEUE_DELAY_MS) window = Math.min(window + 1, MAX_WINDOW);
    else if (tookMs > fastestMs + 2 * QUEUE_DELAY_MS) window = Math.ceil(window / 2);
    bytes += size;
    if (failures.length === 0) onProgress?.({ direction, bytes, fraction: ++done / count });
  };
  for (let index = 0; index < count && failures.length === 0; index++) {
    const moving: Promise<unknown> = moveOne(index)
      .catch((error) => failures.push(error))
      .finally(() => inFlight.delete(moving));
    inFlight.add(moving);
    while (inFlight.size >= window) await Promise.race(inFlight);
  }
  await Promise.all(inFlight);
  if (failures.length > 0) throw failures[0];
}
