// What a worker's main thread and its solving threads say to each other.
import type { HostAddress } from '@twintour/actors';
import type { Tracing } from '../protocol/control-messages.js';
import type { Parcel } from '../protocol/message-batch.js';

export interface Admission {
  readonly kind: 'admit';
  readonly job: string;
  readonly address: HostAddress;
  /** When the job's time is up, by `processTimeMs`. */
  readonly deadlineMs: number;
  /** The job's newest epoch, shared so that it reaches a host in the middle of a long step. */
  readonly epoch: Int32Array;
  readonly tracing: Tracing | undefined;
}

/** A tenant is one job's host on one thread. */
export type HostOrder = { readonly tenant: number } & (
  | Admission
  | { readonly kind: 'mail'; readonly parcel: Parcel }
  | { readonly kind: 'alert' }
  | { readonly kind: 'evict' }
);

export type HostNews = { readonly tenant: number } & (
  | { readonly kind: 'mail'; readonly parcel: Parcel }
  | { readonly kind: 'actors'; readonly actors: readonly number[] }
  | { readonly kind: 'events'; readonly subject: string; readonly bytes: Uint8Array }
  | { readonly kind: 'dropped'; readonly subject: string; readonly cause: string }
  | { readonly kind: 'crash'; readonly cause: string }
  /** The answer to `evict`, and a tenant's last news. */
  | { readonly kind: 'left' }
);

/** Later than any real epoch. */
export const EVICTED = 2 ** 31 - 1;
