// What the leader's main thread and a job's coordinating thread say to each other.
import type { HostCapacity, Progress } from '@twintour/actors';
import type { SerializedError } from '@twintour/transport';
import type { Tracing } from '../../protocol/control-messages.js';
import type { Parcel } from '../../protocol/message-batch.js';

export interface Start {
  readonly kind: 'start';
  readonly id: string;
  readonly seed: number;
  readonly request: Uint8Array;
  readonly checkpoint: Uint8Array | null;
  /** When the job started, by `processTimeMs`. */
  readonly startedAtMs: number;
  readonly threads: number;
  /** A shared flag, which reaches the thread even during set-up. */
  readonly cancelled: Int32Array;
  readonly tracing: Tracing | undefined;
}

export type JobOrder =
  | Start
  | { readonly kind: 'place'; readonly hosts: readonly HostCapacity[]; readonly epoch: number }
  | { readonly kind: 'mail'; readonly parcel: Parcel }
  | { readonly kind: 'alert' }
  | { readonly kind: 'cancel' }
  | { readonly kind: 'checkpoint' }
  | { readonly kind: 'glimpse'; readonly replyTo: string };

export interface Standing {
  readonly progress: Progress;
  /** The generation under way. */
  readonly generation: number;
  readonly retries: number;
}

export type JobNews =
  /** The first comes when set-up is over. */
  | { readonly kind: 'standing'; readonly standing: Standing }
  | { readonly kind: 'mail'; readonly parcel: Parcel }
  | { readonly kind: 'events'; readonly subject: string; readonly bytes: Uint8Array }
  | { readonly kind: 'dropped'; readonly subject: string; readonly cause: string }
  | { readonly kind: 'checkpoint'; readonly bytes: Uint8Array }
  | { readonly kind: 'glimpse'; readonly replyTo: string; readonly bytes: Uint8Array }
  /** Either of these is the last. */
  | { readonly kind: 'outcome'; readonly bytes: Uint8Array; readonly cancelled: boolean }
  | { readonly kind: 'failure'; readonly thrown: SerializedError };
