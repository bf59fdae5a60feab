// A traced job's hosts and coordinator publish their events as JSON, straight to the client that asked for them.

import { Taps } from '@twintour/tracing';
import { processTimeMs } from '@twintour/transport';
import { type Tracing, toJson } from './control-messages.js';
import { SUBJECTS } from './subjects.js';

/** Times are by each machine's own clock, so a latency is only as good as those clocks agree. */
export function tapsFor(
  tracing: Tracing | undefined,
  publish: (subject: string, bytes: Uint8Array) => void,
): Taps | undefined {
  if (!tracing) return undefined;
  const { listener, sample, startedAtMs } = tracing;
  const subject = SUBJECTS.trace(listener);
  return new Taps(() => processTimeMs() - startedAtMs, {
    sample,
    onEvents: (batch) => publish(subject, toJson(batch)),
  });
}
