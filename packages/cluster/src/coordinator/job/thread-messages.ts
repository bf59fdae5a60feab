// The messages between the leader's main thread and a job's coordinator thread.
import type { HostCapacity, Progress } from '@twintour/actors';
import type { SerializedError } from '@twintour/transport';
import type { Tracing } from '../../protocol/control-messages.js';
import type { MessageBatch } from '../../protocol/message-batch.js';

export interface StartCommand {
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

export type JobCommand =
  | StartCommand
  | { readonly kind: 'place'; readonly hosts: readonly HostCapacity[]; readonly epoch: number }
  | { readonly kind: 'messages'; readonly batch: MessageBatch }
  | { readonly kind: 'enableSampling' }
  | { readonly kind: 'cancel' }
  | { readonly kind: 'checkpoint' }
  | { readonly kind: 'snapshot'; readonly replyTo: string };

export interface JobStatus {
  readonly progress: Progress;
  /** The generation under way. */
  readonly generation: number;
  /** Rises with every generation, and within a round with every task. */
  readonly revision: number;
  readonly retries: number;
  /** How many actors the workers must have room for. */
  readonly roomNeeded: number;
}

export type JobEvent =
  /** The first status is sent when set-up is over. */
  | { readonly kind: 'status'; readonly status: JobStatus }
  | { readonly kind: 'messages'; readonly batch: MessageBatch }
  | { readonly kind: 'publish'; readonly subject: string; readonly bytes: Uint8Array }
  | { readonly kind: 'dropped'; readonly subject: string; readonly cause: string }
  | { readonly kind: 'checkpoint'; readonly bytes: Uint8Array }
  | { readonly kind: 'snapshot'; readonly replyTo: string; readonly bytes: Uint8Array }
  /** An outcome or a failure is the thread's last event for a job. */
  | { readonly kind: 'outcome'; readonly status: JobStatus; readonly bytes: Uint8Array; readonly cancelled: boolean }
  | { readonly kind: 'failure'; readonly thrown: SerializedError };
