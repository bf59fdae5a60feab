// What a cluster costs and gains, on real processes around a real broker with its default settings.
import { execFileSync, spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { connect, readProblem } from '../dist/index.js';
import { instanceNamed } from './harness/instances.js';
import { BIN, solveEach } from './harness/twintour.js';
import { importSource } from './source.js';
import { median, startTable } from './table.js';

const CACHE = fileURLToPath(new URL('../.cache', import.meta.url));
const JOBS = 200;

const { findNatsServer, startNatsServer } = await importSource('@twintour/local-cluster');
const fileOf = (name) => instanceNamed(name).file;

/** The options are for the first table. */
export async function run({ instances = ['pcb3038'], seeds = [1, 2, 3] }) {
  const speeds = instances.map((name) => (services) => speed(services, instanceNamed(name), seeds));
  for (const printTable of [...speeds, timeLimits, resuming, memory]) {
    await withCluster(printTable);
    console.log();
  }
}

/** Whole commands are timed, from their start to their exit. The services are running already. */
async function speed({ url, start }, instance, seeds) {
  const secondsOf = async (...flags) => median((await solveEach(instance, seeds, flags)).map(({ seconds }) => seconds));
  const columns = ['embedded, s', 'over NATS, s', 'NATS / embedded', 'speed against one worker'];
  const printRow = startTable(`Threads or one-thread workers on ${instance.name}`, ...columns);
  let aloneSeconds;
  for (const workers of [1, 2]) {
    await start('worker');
    const embedded = await secondsOf('--threads', workers);
    const overNats = await secondsOf('--nats', url, '--min-workers', workers);
    aloneSeconds ??= overNats;
    const figures = [embedded, overNats, overNats / embedded, aloneSeconds / overNats];
    printRow(workers, ...figures.map((figure) => figure.toFixed(2)));
  }
}

async function timeLimits({ cluster, start }) {
  await Promise.all([start('worker'), start('worker')]);
  const printRow = startTable('Instance', 'time limit, s', 'from start to stored result, s', 'generations', 'length');
  for (const [name, timeLimit] of [
    ['pcb3038', 1],
    ['pla85900', 1],
    ['pla85900', 10],
  ]) {
    const job = await cluster.submit(await readProblem(fileOf(name)), { seed: 1, timeLimit, minWorkers: 2 });
    const { generations, length } = await job.result();
    const { startedAt, finishedAt } = await job.status();
    const seconds = (Date.parse(finishedAt) - Date.parse(startedAt)) / 1000;
    printRow(name, timeLimit, seconds.toFixed(2), generations, length.toLocaleString('en'));
  }
}

async function resuming({ cluster, start, leader }) {
  const [frozen, killed] = await Promise.all([start('worker'), start('worker'), start('worker'), start('coordinator')]);
  const job = await cluster.submit(await readProblem(fileOf('pcb3038')), { effort: 'thorough', minWorkers: 3 });
  let generation = 0;
  const onProgress = (progress) => {
    generation = Math.max(generation, progress.generation);
  };
  const result = job.result({ onProgress });
  const passing = async (passed) => {
    while (generation <= passed)
      if (await Promise.race([result, sleep(10)])) throw new Error('The job ended too soon.');
  };
  const printRow = startTable('Fault', 'seconds until the job is further than it was');
  const faults = [
    ['a worker is killed', killed, 'SIGKILL'],
    ['a worker is frozen', frozen, 'SIGSTOP'],
    ['the leader is killed', leader, 'SIGKILL'],
  ];
  for (const [fault, victim, signal] of faults) {
    await passing(generation);
    const struckAtMs = performance.now();
    victim.kill(signal);
    // News of the last generations may still be on its way.
    await sleep(500);
    await passing(generation);
    printRow(fault, ((performance.now() - struckAtMs) / 1000).toFixed(1));
  }
  await job.cancel();
  await result;
}

async function memory({ cluster, start, leader }) {
  const worker = await start('worker');
  const problem = await readProblem(fileOf('pr1002'));
  const residentMb = ({ pid }) =>
    (execFileSync('ps', ['-o', 'rss=', '-p', pid], { encoding: 'utf8' }) / 1024).toFixed(0);
  const printRow = startTable('Jobs on pr1002', "worker's resident MB", "coordinator's resident MB");
  for (let seed = 1; seed <= JOBS; seed++) {
    await (await cluster.submit(problem, { seed, actors: 10, maxGenerations: 10 })).result();
    if (seed % (JOBS / 5) === 0) printRow(seed, residentMb(worker), residentMb(leader));
  }
}

/** Gives `use` a broker, a leading coordinator, a connection, and a way to start more services. */
export async function withCluster(use) {
  const storeFolder = mkdtempSync(join(tmpdir(), 'twintour-cluster-'));
  const { url, stop } = await startNatsServer({ binary: await findNatsServer(CACHE), storeFolder });
  const children = [];
  const start = async (role) => {
    const flags = role === 'worker' ? ['--threads', 1] : [];
    const child = spawn(process.execPath, [BIN, role, '--nats', url, ...flags], {
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    children.push(child);
    await new Promise((ready, fail) => {
      createInterface(child.stderr).on('line', (line) => line.includes('is ready') && ready());
      child.on('close', () => fail(new Error(`The ${role} did not start.`)));
    });
    return child;
  };
  const cluster = await connect(url);
  try {
    await use({ url, cluster, start, leader: await start('coordinator') });
  } finally {
    await cluster.close();
    for (const child of children) child.kill('SIGKILL');
    await stop();
    rmSync(storeFolder, { recursive: true });
  }
}
