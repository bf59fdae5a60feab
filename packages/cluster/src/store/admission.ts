// Decides whether the store has room for a new object. New jobs are refused first, and then checkpoints, so that the
// jobs that were accepted have room for their results. A result is about a quarter of the size of its problem.
import { TwintourError } from '@twintour/core';

export interface StoreUsage {
  /** Of both buckets, as the broker counts them. */
  readonly bytes: number;
  /** Null if the store has outgrown what the broker can reserve for it. */
  readonly limitBytes: number | null;
  /** Whether the records bucket is near a limit of its own. */
  readonly recordsAreFull: boolean;
  readonly recordCount: number;
}

/** The share of the limit up to which each kind of object is stored. */
export const SHARE_OF_LIMIT = { request: 0.7, checkpoint: 0.85 } as const;

/** Throws STORE_FULL unless `bytes` more fit. */
export function checkRoom(usage: StoreUsage, kind: keyof typeof SHARE_OF_LIMIT, bytes: number): void {
  const allowedBytes = SHARE_OF_LIMIT[kind] * (usage.limitBytes ?? 0);
  const recordsAreFull = kind === 'request' && usage.recordsAreFull;
  if (usage.bytes + bytes <= allowedBytes && !recordsAreFull) return;
  const [needed, used, allowed] = [bytes, usage.bytes, allowedBytes].map((size) => `${(size / 2 ** 20).toFixed(1)} MB`);
  const [what, stage] = kind === 'request' ? ['this job', 'new jobs'] : ['a checkpoint', 'checkpoints'];
  let cause = `${used} is used of the ${allowed} that is open to ${stage}`;
  if (bytes > 0) cause += `, and ${what} needs ${needed}`;
  if (recordsAreFull) cause = 'it has no room for another job record';
  if (usage.limitBytes === null) cause = `it holds ${used}, and the broker can reserve no more`;
  const advice = "Remove finished jobs, or raise the coordinator's --max-store-mb and the broker's max_file_store.";
  throw new TwintourError('STORE_FULL', `The broker's storage is full: ${cause}. ${advice}`);
}
