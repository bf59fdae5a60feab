// Runs a job in the simulator for `simulate` and `replay`, with tracing, the dashboard, progress and the printed result.
import { resultOf, type SolveResult } from '@twintour/actors';
import type { Conditions, SimulationStats } from '@twintour/simulator';
import { interruption } from './exit.js';
import type { OutputFlags } from './flags.js';
import { ProgressLine } from './progress-line.js';
import { counted, grouped } from './text.js';
import { startTracing, type TracedRequest, type TraceFlags } from './tracing.js';
import { type WatchFlags, Watching } from './watching.js';
import { writeOutputs } from './write-outputs.js';

export async function runSimulation(
  request: TracedRequest,
  conditions: Conditions,
  flags: OutputFlags & TraceFlags & WatchFlags,
): Promise<SolveResult> {
  const { simulate } = await import('@twintour/simulator');
  const { problem, job } = request;
  const trace = await startTracing(request, flags, { setting: 'simulator', network: { ...conditions } });
  const signal = interruption();
  const watching = flags.watch ? await Watching.start(problem, signal, { simulated: true }) : undefined;
  const line = new ProgressLine(flags.quiet);
  const simulation = await simulate(job, {
    conditions,
    signal,
    onProgress: (progress) => line.show(progress),
    trace: watching?.tap(trace) ?? trace,
    viewer: watching && { onSnapshot: watching.onSnapshot, pause: (generation) => watching.pause(generation) },
  }).finally(() => line.clear());
  const result = { ...resultOf(problem, job, simulation.outcome), network: simulation.network };
  await writeOutputs(problem, result, flags);
  if (!flags.json) console.log(networkSummary(simulation, conditions.hosts));
  trace?.close();
  await watching?.end(result);
  return result;
}

function networkSummary({ network: { sent, duplicated, dropped }, retries }: SimulationStats, hosts: number): string {
  const drops = Object.entries(dropped).filter(([, count]) => count > 0);
  const faults = [
    ...drops.map(([reason, count]) => `${grouped(count)} dropped by ${reason}`),
    ...(duplicated > 0 ? [`${grouped(duplicated)} duplicated`] : []),
  ];
  return [
    `That time is simulated, on ${counted(hosts, 'host')}.`,
    `The network carried ${counted(sent, 'message')}: ${faults.join(', ') || 'none dropped'}.`,
    ...(retries > 0 ? [`The coordinator retried ${counted(retries, 'time')}.`] : []),
  ].join('\n');
}
