// The messages between a worker's main thread and its host threads.
import type { HostAddress } from '@twintour/actors';
import type { SerializedError } from '@twintour/transport';
import type { Tracing } from '../protocol/control-messages.js';
import type { MessageBatch } from '../protocol/message-batch.js';

export interface AdmitCommand {
  readonly kind: 'admit';
  readonly job: string;
  readonly address: HostAddress;
  /** When the job's time is up, by `processTimeMs`. */
  readonly deadlineMs: number;
  /** The job's newest epoch, shared so that it reaches a host in the middle of a long step. */
  readonly epoch: Int32Array;
  readonly tracing: Tracing | undefined;
}

/** `hostId` identifies one job's host on one thread. */
export type HostCommand = { readonly hostId: number } & (
  | AdmitCommand
  | { readonly kind: 'messages'; readonly batch: MessageBatch }
  | { readonly kind: 'enableSampling' }
  | { readonly kind: 'evict' }
);

export type HostEvent = { readonly hostId: number } & (
  | { readonly kind: 'messages'; readonly batch: MessageBatch }
  | { readonly kind: 'actors'; readonly actors: readonly number[] }
  | { readonly kind: 'publish'; readonly subject: string; readonly bytes: Uint8Array }
  | { readonly kind: 'dropped'; readonly subject: string; readonly cause: string }
  | { readonly kind: 'crash'; readonly error: SerializedError }
  /** The reply to `evict`, and a host's last event. */
  | { readonly kind: 'left' }
);

/** Later than any real epoch. */
export const EVICTED = 2 ** 31 - 1;
