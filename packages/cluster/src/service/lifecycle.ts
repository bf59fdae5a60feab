import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { addressOf, Broker } from '@twintour/transport/nats';
import type { Logger } from 'pino';
import { noTraffic, noteDropped, PostOffice } from '../protocol/message-bus.js';
import type { Service, ServiceOptions, TrafficCounters } from './types.js';

/** What a service has to work with, once it is connected. */
export interface Station {
  readonly id: string;
  readonly broker: Broker;
  readonly post: PostOffice;
  readonly log: Logger;
  /** Aborts when the service is to drain. */
  readonly draining: AbortSignal;
}

/** Starts a service's own part, and resolves with the way to drain it. */
type Opening = (station: Station) => Promise<() => Promise<void>>;

/** Within the ten seconds that Docker allows by default. */
const DRAIN_MS = 6000;

/** What both services do alike: connect however long it takes, run, drain, and close. */
export function startService(role: string, options: ServiceOptions, open: Opening): Service<TrafficCounters> {
  const address = addressOf(options.url, options.security);
  const id = randomBytes(4).toString('hex');
  const log = options.log.child({ [role]: id });
  const traffic = noTraffic();
  const draining = new AbortController();
  const { signal } = draining;
  let running: Broker | null = null;
  let live = true;

  async function run(): Promise<void> {
    const broker = await Broker.connect(address, {
      name: `twintour ${role} ${id}`,
      patienceMs: Infinity,
      signal,
      onNews: (sentence, isTrouble) => log[isTrouble ? 'warn' : 'info'](sentence),
      onFault: (error, subject) => noteDropped(traffic, log, subject, (error as Error).message),
    });
    try {
      const drain = await open({ id, broker, post: new PostOffice(broker, traffic), log, draining: signal });
      running = broker;
      log.info({ broker: address.label }, `The ${role} is ready.`);
      if (!signal.aborted) await once(signal, 'abort');
      await Promise.race([drain(), once(AbortSignal.timeout(DRAIN_MS), 'abort')]);
    } finally {
      await broker.close();
    }
  }

  const stopped = run()
    .catch((error) => (signal.aborted ? undefined : Promise.reject(error)))
    .finally(() => {
      live = false;
    });
  return {
    id,
    stopped,
    isLive: () => live,
    isReady: () => running?.connected === true && !signal.aborted,
    counters: () => ({ ...traffic }),
    drain() {
      if (!signal.aborted) log.info(`The ${role} is draining.`);
      draining.abort();
      return stopped;
    },
  };
}
