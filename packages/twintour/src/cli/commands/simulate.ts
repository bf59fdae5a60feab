import { resultOf } from '@twintour/actors';
import type { Simulated } from '@twintour/simulator';
import { type Command, Option } from 'commander';
import { interruption } from '../exit.js';
import { addJobFlags, addOutputFlags, addReadFlags, number } from '../flags.js';
import { handOver } from '../hand-over.js';
import { addNetworkFlags, type NetworkFlags } from '../network-flags.js';
import { ProgressLine } from '../progress-line.js';
import { type RequestFlags, readRequest } from '../read-request.js';
import { addTraceFlags, startTracing, type TraceFlags } from '../tracing.js';
import { addWatchFlag, type WatchFlags, Watching } from '../watching.js';
import { counted, grouped } from '../words.js';

interface SimulateFlags extends RequestFlags, NetworkFlags, TraceFlags, WatchFlags {
  readonly threads?: number;
}

export function addSimulate(program: Command): void {
  const command = program
    .command('simulate')
    .description('solve on a simulated network, with a virtual clock')
    .argument('<FILE>', 'cities or a distance matrix; - reads standard input');
  addTraceFlags(addWatchFlag(addOutputFlags(addReadFlags(addJobFlags(addNetworkFlags(command))))))
    // So that a solve's command line can be simulated as it stands. Each thread is a host.
    .addOption(new Option('--threads <T>').argParser(number).hideHelp())
    .action(simulateFile);
}

async function simulateFile(file: string, flags: SimulateFlags): Promise<void> {
  const { conditionsOf, simulate } = await import('@twintour/simulator');
  const conditions = conditionsOf({ hosts: flags.threads, ...flags });
  const request = await readRequest(file, flags);
  const { problem, job } = request;
  const trace = await startTracing(file, flags, request, 'simulator');
  const signal = interruption();
  const watching = flags.watch ? await Watching.start(problem, signal, { simulated: true }) : undefined;
  const line = new ProgressLine(flags.quiet);
  const simulated = await simulate(job, {
    conditions,
    signal,
    onProgress: (progress) => line.show(progress),
    trace: watching?.tap(trace) ?? trace,
    viewer: watching,
  }).finally(() => line.clear());
  const result = { ...resultOf(problem, job, simulated.outcome), network: simulated.network };
  await handOver(problem, result, flags);
  if (!flags.json) console.log(networkSummary(simulated, conditions.hosts));
  trace?.close();
  await watching?.end(result);
}

function networkSummary({ network: { sent, duplicated, dropped }, retries }: Simulated, hosts: number): string {
  const drops = Object.entries(dropped).filter(([, count]) => count > 0);
  const faults = [
    ...drops.map(([reason, count]) => `${grouped(count)} dropped by ${reason}`),
    ...(duplicated > 0 ? [`${grouped(duplicated)} duplicated`] : []),
  ];
  return [
    `That time is simulated, on ${counted(hosts, 'host')}.`,
    `The network took ${counted(sent, 'message')}: ${faults.join(', ') || 'none dropped'}.`,
    ...(retries > 0 ? [`The coordinator repeated itself ${counted(retries, 'time')}.`] : []),
  ].join('\n');
}
