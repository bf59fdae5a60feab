import { checkOption, resultOf } from '@twintour/actors';
import { runEmbedded } from '@twintour/transport';
import type { Command } from 'commander';
import { THREADS } from '../../solve.js';
import { interruption } from '../exit.js';
import { addJobFlags, addOutputFlags, addReadFlags, number } from '../flags.js';
import { handOver } from '../hand-over.js';
import { ProgressLine } from '../progress-line.js';
import { type RequestFlags, readRequest } from '../read-request.js';
import { addClusterFlags, type ClusterFlags, solveOnCluster, wantsCluster } from '../solve-on-cluster.js';
import { addTraceFlags, startTracing, type TraceFlags } from '../tracing.js';

type SolveFlags = RequestFlags & ClusterFlags & TraceFlags;

export function addSolve(program: Command): void {
  const command = program
    .command('solve')
    .description('find a short tour')
    .argument('<FILE>', 'cities or a distance matrix; - reads standard input');
  addTraceFlags(addOutputFlags(addReadFlags(addJobFlags(command))))
    .optionsGroup('Where it runs:')
    .option('--threads <T>', 'threads of this machine; every core by default', number);
  addClusterFlags(command).action(solveFile);
}

async function solveFile(file: string, flags: SolveFlags, command: Command): Promise<void> {
  checkOption('threads', flags.threads ?? 1, THREADS);
  if (wantsCluster(flags, command)) return solveOnCluster(file, flags);
  const { problem, job } = await readRequest(file, flags);
  const trace = await startTracing(file, flags, { problem, job }, 'threads');
  const line = new ProgressLine(flags.quiet);
  const outcome = await runEmbedded(job, {
    threads: flags.threads,
    // The time limit covers starting up and reading.
    startedAtMs: performance.timeOrigin,
    signal: interruption(),
    onProgress: (progress) => line.show(progress),
    trace,
  }).finally(() => line.clear());
  await handOver(problem, resultOf(problem, job, outcome), flags);
  trace?.close();
}
