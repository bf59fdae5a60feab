// `twintour simulate`: solves a file on a simulated cluster.
import { type Command, Option } from 'commander';
import { addJobFlags, addOutputFlags, addReadFlags, number } from '../flags.js';
import { examples } from '../help.js';
import { addNetworkFlags, type NetworkFlags } from '../network-flags.js';
import { type RequestFlags, readRequest } from '../read-request.js';
import { runSimulation } from '../run-simulation.js';
import { addTraceFlags, type TraceFlags, withOrigin } from '../tracing.js';
import { addWatchFlag, type WatchFlags } from '../watching.js';

interface SimulateFlags extends RequestFlags, NetworkFlags, TraceFlags, WatchFlags {
  readonly threads?: number;
}

export function addSimulate(program: Command): void {
  const command = program
    .command('simulate')
    .description('solve on a simulated network, with a virtual clock')
    .argument('<FILE>', 'cities or a distance matrix; - reads standard input')
    .addHelpText('after', examples('simulate cities.csv --hosts 8 --latency 20 --loss 0.1 --crash 3@500 --seed 1'));
  addTraceFlags(addWatchFlag(addOutputFlags(addReadFlags(addJobFlags(addNetworkFlags(command))))))
    // With --threads as an alias of --hosts, a `solve` command line can be simulated unchanged.
    .addOption(new Option('--threads <T>').argParser(number).hideHelp())
    .action(simulateFile);
}

async function simulateFile(file: string, flags: SimulateFlags): Promise<void> {
  const { conditionsOf } = await import('@twintour/simulator');
  const conditions = conditionsOf({ hosts: flags.threads, ...flags });
  await runSimulation(withOrigin(await readRequest(file, flags), file, flags), conditions, flags);
}
