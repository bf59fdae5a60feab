// The `worker` command, which runs the worker service.
import { checkOption, wholeNumber } from '@twintour/actors';
import { LIMITS } from '@twintour/core';
import type { Command } from 'commander';
import { THREADS } from '../../solve.js';
import { brokerOf, setting } from '../cluster-flags.js';
import { number } from '../flags.js';
import { addHttpFlags } from '../http-flags.js';
import { addServiceFlags, type ServiceFlags, serve } from '../serve.js';

interface WorkerFlags extends ServiceFlags {
  readonly threads?: number;
  readonly maxActors?: number;
  readonly memoryMb?: number;
}

export function addWorker(program: Command): void {
  const command = program
    .command('worker')
    .description("run actors for a cluster's jobs")
    .addOption(
      setting('--threads <T>', 'threads that solve; by default one for each core that the process may use').argParser(
        number,
      ),
    )
    .addOption(setting('--max-actors <N>', 'the most actors that it takes of each job').argParser(number))
    .addOption(
      setting(
        '--memory-mb <MB>',
        "the memory that it may use; by default the machine's, or the container's limit",
      ).argParser(number),
    );
  addHttpFlags(addServiceFlags(command), 'worker').action(work);
}

async function work(flags: WorkerFlags): Promise<void> {
  const { threads, maxActors, memoryMb } = flags;
  checkOption('threads', threads ?? 1, THREADS);
  checkOption('maxActors', maxActors ?? 1, wholeNumber(1, LIMITS.actors));
  checkOption('memoryMb', memoryMb ?? 1, wholeNumber(1, 2 ** 30));
  const memoryBytes = memoryMb && memoryMb * 2 ** 20;
  const { createLogger, startWorker } = await import('@twintour/cluster');
  const { httpSettingsOf, serveWorker } = await import('@twintour/http-api');
  const http = httpSettingsOf(flags);
  const log = createLogger('worker', flags.logLevel);
  const service = startWorker({ ...brokerOf(flags), log, threads, maxActors, memoryBytes });
  await serve(service, serveWorker(service, http, log));
}
