// What can be overheard of running jobs. Any of it may be lost.
import type { Broker } from '@twintour/transport/nats';
import type { Sighting } from '../protocol/message-sampler.js';
import { fromJson } from '../protocol/control-messages.js';
import { SUBJECTS } from '../protocol/subjects.js';
import type { JobView } from '../protocol/views.js';

/** Often, so that a host that has just been given actors soon knows that it is watched. */
const ALERT_EVERY_MS = 200;

/** Hears the progress of every job until the signal aborts. */
export function hearProgress(broker: Broker, listener: (view: JobView) => void, signal: AbortSignal): void {
  const unsubscribe = broker.subscribe(SUBJECTS.news('*'), (bytes) => {
    const view = fromJson(bytes) as JobView | undefined;
    if (view?.progress) listener(view);
  });
  signal.addEventListener('abort', unsubscribe);
}

/** Keeps a job's lookouts alert, and hears what they see, until the signal aborts. */
export function hearSightings(
  broker: Broker,
  id: string,
  listener: (batch: Sighting[]) => void,
  signal: AbortSignal,
): void {
  const unsubscribe = broker.subscribe(SUBJECTS.sightings(id), (bytes) => {
    const batch = fromJson(bytes);
    if (Array.isArray(batch)) listener(batch);
  });
  const alerts = setInterval(() => broker.publish(SUBJECTS.alert(id), new Uint8Array(0)), ALERT_EVERY_MS);
  signal.addEventListener('abort', () => {
    clearInterval(alerts);
    unsubscribe();
  });
}
