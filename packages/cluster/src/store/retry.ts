// Retries store operations across an outage of the broker.
import { setTimeout as sleep } from 'node:timers/promises';
import { TwintourError } from '@twintour/core';

/** Runs a store operation, and repeats it for some time if the store is unavailable. */
export type Retry = <Answer>(action: () => Promise<Answer>) => Promise<Answer>;

const RETRY_MS = 200;

export function hasCode(error: unknown, ...codes: string[]): error is TwintourError {
  return error instanceof TwintourError && codes.includes(error.code);
}

/** Repeats an action for as long as the store is unavailable, until the signal aborts. */
export async function retryWhileUnavailable<Answer>(
  action: () => Promise<Answer>,
  signal?: AbortSignal,
): Promise<Answer> {
  for (;;) {
    try {
      return await action();
    } catch (error) {
      if (!hasCode(error, 'UNAVAILABLE') || signal?.aborted) throw error;
      await sleep(RETRY_MS);
    }
  }
}
