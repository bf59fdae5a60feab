// What the `coordinator` and `worker` commands share: their flags, and draining on a signal.
import type { Service } from '@twintour/cluster';
import type { HttpOptions, HttpServer } from '@twintour/http-api';
import type { Command } from 'commander';
import { addNatsFlags, type NatsFlags, setting } from './cluster-flags.js';

export interface ServiceFlags extends NatsFlags, HttpOptions {
  readonly logLevel: string;
}

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'];

export function addServiceFlags(command: Command): Command {
  command.addOption(
    setting('--log-level <LEVEL>', 'the lowest level that is logged').choices(LOG_LEVELS).default('info'),
  );
  return addNatsFlags(command);
}

/** Runs a service until SIGTERM or Ctrl-C has drained it. A second signal ends it at once. */
export async function serve(service: Service<unknown>, listening: Promise<HttpServer>): Promise<void> {
  const drain = (): void => {
    process.off('SIGINT', drain).off('SIGTERM', drain);
    // Requests under way end first, while they still have the broker.
    void listening
      .then((server) => server.close())
      .finally(() => service.drain())
      .catch(() => {});
  };
  process.on('SIGINT', drain).on('SIGTERM', drain);
  try {
    await Promise.all([listening, service.stopped]);
  } finally {
    await service.drain().catch(() => {});
    exitSoon();
  }
}

/** Ends the process even if something is still open, such as an HTTP server or a DNS lookup. */
export function exitSoon(): void {
  setTimeout(() => process.stdout.write('', () => process.exit()), 500).unref();
}
