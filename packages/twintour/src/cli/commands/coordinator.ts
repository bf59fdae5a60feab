// The `coordinator` command, which runs the coordinator service and its HTTP API.
import { checkOption, wholeNumber } from '@twintour/actors';
import { type Command, InvalidArgumentError } from 'commander';
import { brokerOf, setting } from '../cluster-flags.js';
import { number } from '../flags.js';
import { addHttpFlags } from '../http-flags.js';
import { addServiceFlags, type ServiceFlags, serve } from '../serve.js';

interface CoordinatorFlags extends ServiceFlags {
  readonly replicas?: number;
  readonly retention: number;
  readonly maxJobs: number;
  readonly maxStoreMb?: number;
}

const UNIT_MS: Record<string, number> = { s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };

export function addCoordinator(program: Command): void {
  const command = program
    .command('coordinator')
    .description("run a cluster's jobs as its leader, or wait as a standby")
    .addOption(
      setting('--retention <TIME>', 'how long a finished job is kept, such as 90s, 30m or 12h')
        .argParser(durationMs)
        .default(durationMs('7d'), '7d'),
    )
    .addOption(setting('--max-jobs <N>', 'how many jobs of similar size run at once').argParser(number).default(8))
    .addOption(setting('--replicas <N>', 'replicas of the store; by default 3 on a group of brokers').argParser(number))
    .addOption(
      setting(
        '--max-store-mb <MB>',
        "the store's size limit; by default half of what the broker grants, up to 8192",
      ).argParser(number),
    );
  addHttpFlags(addServiceFlags(command), 'coordinator').action(coordinate);
}

async function coordinate(flags: CoordinatorFlags): Promise<void> {
  const { replicas, maxJobs, maxStoreMb, retention: retentionMs } = flags;
  checkOption('replicas', replicas ?? 1, wholeNumber(1, 5));
  checkOption('maxJobs', maxJobs, wholeNumber(1, 256));
  checkOption('maxStoreMb', maxStoreMb ?? 1, wholeNumber(1, 2 ** 30));
  const maxStoreBytes = maxStoreMb && maxStoreMb * 2 ** 20;
  const { createLogger, startCoordinator } = await import('@twintour/cluster');
  const { httpSettingsOf, serveCoordinator } = await import('@twintour/http-api');
  const http = httpSettingsOf(flags);
  const log = createLogger('coordinator', flags.logLevel);
  const service = startCoordinator({ ...brokerOf(flags), log, replicas, maxJobs, maxStoreBytes, retentionMs });
  await serve(service, serveCoordinator(service, http, log));
}

function durationMs(text: string): number {
  const [, amount, unit] = /^(\d+(?:\.\d+)?)([smhd])$/.exec(text) ?? [];
  if (Number(amount) > 0) return Number(amount) * UNIT_MS[unit];
  throw new InvalidArgumentError('It must be a number above 0 with a unit: s, m, h or d.');
}
