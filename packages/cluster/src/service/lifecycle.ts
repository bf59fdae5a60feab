// The life cycle that coordinators and workers share: connect, run, drain and close.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { addressOf, Broker } from '@twintour/transport/nats';
import type { Logger } from 'pino';
import { countDropped, MessageBus, noTraffic } from '../protocol/message-bus.js';
import type { Service, ServiceOptions, TrafficCounters } from './types.js';

/** The dependencies of a connected service. */
export interface ServiceContext {
  readonly id: string;
  readonly broker: Broker;
  readonly bus: MessageBus;
  readonly log: Logger;
  /** Aborts when the service is to drain. */
  readonly draining: AbortSignal;
}

/** Starts the role's own work, and resolves with the function that drains it. */
type StartRole = (context: ServiceContext) => Promise<() => Promise<void>>;

/** Within the ten seconds that Docker allows by default. */
const DRAIN_MS = 6000;

/** Connects in the background, however long that takes, and then calls `open`. */
export function startService(role: string, options: ServiceOptions, open: StartRole): Service<TrafficCounters> {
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
      timeoutMs: Infinity,
      signal,
      onStatus: (sentence, isWarning) => log[isWarning ? 'warn' : 'info'](sentence),
      onListenerError: (error, subject) => countDropped(traffic, log, subject, (error as Error).message),
    });
    try {
      const drain = await open({ id, broker, bus: new MessageBus(broker, traffic), log, draining: signal });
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
