// Subscriptions to running jobs' progress and message samples. Delivery is best effort.
import type { Broker } from '@twintour/transport/nats';
import { fromJson } from '../protocol/control-messages.js';
import type { MessageSample } from '../protocol/message-sampler.js';
import { SUBJECTS } from '../protocol/subjects.js';
import type { JobView } from '../protocol/views.js';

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

/** Requests message samples every 200 ms and passes them to `listener`, until the signal aborts. */
export function onMessageSamples(
  broker: Broker,
  id: string,
  listener: (batch: MessageSample[]) => void,
  signal: AbortSignal,
): void {
  const unsubscribe = broker.subscribe(SUBJECTS.messageSamples(id), (bytes) => {
    const batch = fromJson(bytes);
    if (Array.isArray(batch)) listener(batch);
  });
  const requests = setInterval(
    () => broker.publish(SUBJECTS.enableSampling(id), new Uint8Array(0)),
    REQUEST_INTERVAL_MS,
  );
  signal.addEventListener('abort', () => {
    clearInterval(requests);
    unsubscribe();
  });
}
