// The `cluster` command, which runs a broker, a coordinator and workers on this machine.
import { homedir } from 'node:os';
import { join } from 'node:path';
import { checkOption, wholeNumber } from '@twintour/actors';
import type { HttpOptions } from '@twintour/http-api';
import type { ClusterProcesses } from '@twintour/local-cluster';
import { availableCores } from '@twintour/transport';
import type { Command } from 'commander';
import { THREADS } from '../../solve.js';
import { setting } from '../cluster-flags.js';
import { number } from '../flags.js';
import { addHttpFlags } from '../http-flags.js';

interface ClusterFlags extends HttpOptions {
  readonly workers: number;
  readonly threads?: number;
  readonly natsPort?: number;
  readonly data?: string;
  readonly json?: boolean;
  readonly quiet?: boolean;
}

export function addCluster(program: Command): void {
  const command = program
    .command('cluster')
    .description('run a broker, a coordinator and workers on this machine, until Ctrl-C')
    .option('--workers <N>', 'worker processes', number, 2)
    .addOption(setting('--threads <T>', 'threads of each worker; by default they share the cores').argParser(number))
    .option('--nats-port <PORT>', "the broker's port on loopback; a free one by default", number)
    .option('--data <FOLDER>', 'keep the jobs here; by default they end with the cluster')
    .option('--json', 'print the addresses as one JSON object')
    .option('--quiet', "leave out the services' logs");
  addHttpFlags(command, 'coordinator').action(runCluster);
}

async function runCluster(flags: ClusterFlags): Promise<void> {
  checkOption('workers', flags.workers, wholeNumber(0, 256));
  const threads = flags.threads ?? Math.max(1, Math.floor(availableCores() / Math.max(1, flags.workers)));
  checkOption('threads', threads, THREADS);
  checkOption('natsPort', flags.natsPort ?? 1, wholeNumber(1, 65535));
  const { findNatsServer, runLocalCluster } = await import('@twintour/local-cluster');
  const natsBinary = await findNatsServer(join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'twintour'));

  const stop = new AbortController();
  // A second signal of a kind ends this process at once, and the cluster with it.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => stop.abort());
  await runLocalCluster({
    ...flags,
    threads,
    natsBinary,
    script: process.argv[1],
    signal: stop.signal,
    onReady: (processes) => console.log(flags.json ? JSON.stringify(processes) : describeCluster(processes)),
    onLog: (line) => flags.quiet || console.error(line),
  });
}

function describeCluster({ broker, coordinator, workers }: ClusterProcesses): string {
  const named = Object.entries({ broker, coordinator }).concat(
    workers.map((info, index) => [`worker ${index + 1}`, info]),
  );
  return [
    ...named.map(([name, { url, pid }]) => `${name.padEnd(12)} ${url.padEnd(24)} pid ${pid}`),
    '',
    `The cluster is ready. Open the coordinator's address, or run: twintour solve FILE --nats ${broker.url}`,
  ].join('\n');
}
