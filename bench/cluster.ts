// NATS against threads, time limits, resuming after faults, and memory over many jobs.

import { type ChildProcess, execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Progress } from '@twintour/actors';
import { type Services, withCluster } from './harness/cluster.js';
import { instanceNamed } from './harness/instances.js';
import type { Argument } from './harness/measure.js';
import type { BenchOptions } from './harness/options.js';
import { median, startTable } from './harness/table.js';
import { type Instance, importLibrary, solveEach } from './harness/twintour.js';

const JOBS = 200;

const { readProblem } = await importLibrary();
const fileOf = (name: string): string => instanceNamed(name).file;

/** The options are for the first table. */
export async function run({ instances = ['pcb3038'], seeds = [1, 2, 3] }: BenchOptions): Promise<void> {
  const speeds = instances.map((name) => (services: Services) => speed(services, instanceNamed(name), seeds));
  for (const printTable of [...speeds, timeLimits, resuming, memory]) {
    await withCluster(printTable);
    console.log();
  }
}

/** Whole commands are timed, from their start to their exit. The services are running already. */
async function speed({ url, start }: Services, instance: Instance, seeds: number[]): Promise<void> {
  const secondsOf = async (...flags: Argument[]): Promise<number> =>
    median((await solveEach(instance, seeds, flags)).map(({ seconds }) => seconds));
  const columns = ['embedded, s', 'over NATS, s', 'NATS / embedded', 'speed against one worker'];
  const printRow = startTable(`Threads or one-thread workers on ${instance.name}`, ...columns);
  let aloneSeconds: number | undefined;
  for (const workers of [1, 2]) {
    await start('worker');
    const embedded = await secondsOf('--threads', workers);
    const overNats = await secondsOf('--nats', url, '--min-workers', workers);
    aloneSeconds ??= overNats;
    const figures = [embedded, overNats, overNats / embedded, aloneSeconds / overNats];
    printRow(workers, ...figures.map((figure) => figure.toFixed(2)));
  }
}

async function timeLimits({ cluster, start }: Services): Promise<void> {
  await Promise.all([start('worker'), start('worker')]);
  const printRow = startTable('Instance', 'time limit, s', 'from start to stored result, s', 'generations', 'length');
  for (const [name, timeLimit] of [
    ['pcb3038', 1],
    ['pla85900', 1],
    ['pla85900', 10],
  ] as const) {
    const job = await cluster.submit(await readProblem(fileOf(name)), { seed: 1, timeLimit, minWorkers: 2 });
    const { generations, length } = await job.result();
    const { startedAt, finishedAt } = await job.status();
    const seconds = (Date.parse(finishedAt ?? '') - Date.parse(startedAt ?? '')) / 1000;
    printRow(name, timeLimit, seconds.toFixed(2), generations, length.toLocaleString('en'));
  }
}

async function resuming({ cluster, start, leader }: Services): Promise<void> {
  const [frozen, killed] = await Promise.all([start('worker'), start('worker'), start('worker'), start('coordinator')]);
  const job = await cluster.submit(await readProblem(fileOf('pcb3038')), { effort: 'thorough', minWorkers: 3 });
  let generation = 0;
  const onProgress = (progress: Progress): void => {
    generation = Math.max(generation, progress.generation);
  };
  const result = job.result({ onProgress });
  const passing = async (passed: number): Promise<void> => {
    while (generation <= passed)
      if (await Promise.race([result, sleep(10)])) throw new Error('The job ended too soon.');
  };
  const printRow = startTable('Fault', 'seconds until the job is further than it was');
  const faults = [
    ['a worker is killed', killed, 'SIGKILL'],
    ['a worker is frozen', frozen, 'SIGSTOP'],
    ['the leader is killed', leader, 'SIGKILL'],
  ] as const;
  for (const [fault, victim, signal] of faults) {
    await passing(generation);
    const faultAtMs = performance.now();
    victim.kill(signal);
    // Progress from before the fault may still be in flight.
    await sleep(500);
    await passing(generation);
    printRow(fault, ((performance.now() - faultAtMs) / 1000).toFixed(1));
  }
  await job.cancel();
  await result;
}

async function memory({ cluster, start, leader }: Services): Promise<void> {
  const worker = await start('worker');
  const problem = await readProblem(fileOf('pr1002'));
  const residentMb = ({ pid }: ChildProcess): string =>
    (Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)], { encoding: 'utf8' })) / 1024).toFixed(0);
  const printRow = startTable('Jobs on pr1002', "worker's resident MB", "coordinator's resident MB");
  for (let seed = 1; seed <= JOBS; seed++) {
    await (await cluster.submit(problem, { seed, actors: 10, maxGenerations: 10 })).result();
    if (seed % (JOBS / 5) === 0) printRow(seed, residentMb(worker), residentMb(leader));
  }
}
