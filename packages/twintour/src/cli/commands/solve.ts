// `twintour solve`: finds a tour on this machine's threads, or on a cluster.
import { checkOption, resultOf } from '@twintour/actors';
import { INPUT_TITLES } from '@twintour/formats';
import { processTimeMs, runEmbedded, runOnCallingThread, suitsCallingThread } from '@twintour/transport';
import type { Command } from 'commander';
import { THREADS } from '../../solve.js';
import { interruption } from '../exit.js';
import { addJobFlags, addOutputFlags, addReadFlags, number } from '../flags.js';
import { examples } from '../help.js';
import { ProgressLine } from '../progress-line.js';
import { type RequestFlags, readRequest } from '../read-request.js';
import { addClusterFlags, type ClusterFlags, solveOnCluster, wantsCluster } from '../solve-on-cluster.js';
import { addTraceFlags, startTracing, type TraceFlags, withOrigin } from '../tracing.js';
import { addWatchFlag, type WatchFlags, Watching } from '../watching.js';
import { writeOutputs } from '../write-outputs.js';

type SolveFlags = RequestFlags & ClusterFlags & TraceFlags & WatchFlags;

const EXAMPLES = examples(
  'solve stops.csv --start Depot --output route.csv --output route.svg',
  'solve holes.csv --open --metric chebyshev --time-limit 10',
  'solve pr1002.tsp --effort thorough --bound --json',
  'solve stops.csv --certificate proof.json --output route.tour',
);

export function addSolve(program: Command): void {
  const command = program
    .command('solve')
    .description('find a short tour through the cities in a file')
    .argument(
      '<FILE>',
      `cities, a distance matrix or a list of legs, as ${INPUT_TITLES.join(', ')}; - reads standard input`,
    )
    .addHelpText('after', EXAMPLES);
  addTraceFlags(addReadFlags(addJobFlags(addWatchFlag(addOutputFlags(command)))))
    .optionsGroup('Where it runs:')
    .option('--threads <T>', 'threads of this machine; every core by default', number);
  addClusterFlags(command).action(solveFile);
}

async function solveFile(file: string, flags: SolveFlags, command: Command): Promise<void> {
  // The time limit and the reported time include reading the input, but nothing that the process did before.
  const startedAtMs = processTimeMs();
  checkOption('threads', flags.threads ?? 1, THREADS);
  if (wantsCluster(flags, command)) return solveOnCluster(file, flags);
  const request = await readRequest(file, flags);
  const { problem, job } = request;
  const trace = await startTracing(withOrigin(request, file, flags), flags, { setting: 'threads' });
  const signal = interruption();
  const watching = flags.watch ? await Watching.start(problem, signal) : null;
  const line = new ProgressLine(flags.quiet);
  line.write('making the first tours');
  const run = suitsCallingThread(job, flags.threads) ? runOnCallingThread : runEmbedded;
  const outcome = await run(job, {
    threads: flags.threads,
    startedAtMs,
    signal,
    onProgress: (progress) => line.show(progress),
    onSnapshot: watching?.onSnapshot,
    trace: watching?.tap(trace) ?? trace,
  }).finally(() => line.clear());
  const result = resultOf(problem, job, outcome);
  await writeOutputs(problem, result, flags, outcome.certificate);
  trace?.close();
  await watching?.end(result);
}
