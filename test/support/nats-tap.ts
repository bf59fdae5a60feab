// Listens to a cluster as any NATS client may, so that a test can strike at a chosen generation.
import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import { decodeAll } from '../../packages/actors/src/codec/index.js';
import { mailboxSubject } from '../../packages/cluster/src/protocol/subjects.js';
import { addressOf, Broker } from '../../packages/transport/src/nats/index.js';

const PATIENCE_MS = 90_000;

/** A bare connection, which ends with the test. */
export async function connectBroker(url) {
  const broker = await Broker.connect(addressOf(url), { name: 'test', timeoutMs: PATIENCE_MS });
  onTestFinished(() => broker.close());
  return broker;
}

/** `opened` holds the epoch and generation of every generation that a coordinator has opened since this call. */
export async function startTap(url) {
  const broker = await connectBroker(url);
  const events = new EventTarget();
  const opened = [];
  broker.subscribe(mailboxSubject('*', 'hosts'), (bytes) => {
    for (const { epoch, generation, message } of decodeAll(bytes)) {
      if (message.kind === 'advance') opened.push({ epoch, generation });
    }
    events.dispatchEvent(new Event('heard'));
  });
  /** A round trip, after which the broker has dealt with all that went before. */
  const flush = () => broker.ask('nobody', PATIENCE_MS);
  await flush();
  const reached = async (generation) => {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    while (!(opened.at(-1)?.generation >= generation)) await once(events, 'heard', { signal });
  };
  return { broker, opened, reached, flush };
}
