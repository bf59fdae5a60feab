// Subscriptions to running jobs' progress and message samples. Delivery is best effort.
import type { Broker } from '@twintour/transport/nats';
import { fromJson } from '../protocol/control-messages.js';
import type { MessageSample } from '../protocol/message-sampler.js';
import { SUBJECTS } from '../protocol/subjects.js';
import type { JobView } from '../protocol/views.js';

export type SampleListener = (batch: MessageSample[], job: string) => void;

/** Short, so that a host that has just received actors soon starts sampling. */
const REQUEST_INTERVAL_MS = 200;

/** Passes the progress of every job to `listener`, until the signal aborts. */
export function onProgress(broker: Broker, listener: (view: JobView) => void, signal: AbortSignal): void {
  const unsubscribe = broker.subscribe(SUBJECTS.jobStatus('*'), (bytes) => {
    const view = fromJson(bytes) as JobView | undefined;
    if (view?.progress) listener(view);
  });
  signal.addEventListener('abort', unsubscribe);
}

/** Passes the message samples of one job, or of every job for `*`, to `listener`, until the signal aborts. */
export function onMessageSamples(broker: Broker, id: string, listener: SampleListener, signal?: AbortSignal): void {
  const pattern = SUBJECTS.messageSamples(id);
  const idToken = pattern.split('.').lastIndexOf(id);
  const unsubscribe = broker.subscribe(pattern, (bytes, subject) => {
    const batch = fromJson(bytes);
    if (Array.isArray(batch)) listener(batch, subject.split('.')[idToken]);
  });
  signal?.addEventListener('abort', unsubscribe);
}

/** Keeps a job's hosts and coordinator sampling their messages, until the signal aborts. */
export function requestMessageSamples(broker: Broker, id: string, signal: AbortSignal): void {
  const timer = setInterval(() => broker.publish(SUBJECTS.enableSampling(id), new Uint8Array(0)), REQUEST_INTERVAL_MS);
  signal.addEventListener('abort', () => clearInterval(timer));
}
