// What a cluster costs and gains, on real processes around a real broker with its default settings.
import { execFileSync, spawn } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { connect, readProblem } from '../dist/index.js';
import { importSource } from './source.js';
import { median, startTable } from './table.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const BIN = join(ROOT, 'bin/twintour.js');
const TSPLIB = resolve(process.env.TSPLIB_DIR ?? '../shared/tsplib');
const SEEDS = [1, 2, 3];
const JOBS = 200;

const { findNatsServer, startNatsServer } = await importSource('@twintour/cluster');
const fileOf = (name) => join(TSPLIB, `${name}.tsp`);
const PARTS = { speed, timeLimits, resuming, memory };

/** CLUSTER_PART runs one table alone. */
export async function run() {
  if (!existsSync(fileOf('pcb3038'))) throw new Error(`${TSPLIB} holds no pcb3038.tsp. Set TSPLIB_DIR.`);
  for (const [name, part] of Object.entries(PARTS)) {
    if ((process.env.CLUSTER_PART ?? name) !== name) continue;
    await withCluster(part);
    console.log();
  }
}

/** Whole commands are timed, from their start to their exit. The services are running already. */
async function speed({ url, start }) {
  const secondsOf = (...flags) =>
    median(
      SEEDS.map((seed) => {
        const startedAtMs = performance.now();
        execFileSync(process.execPath, [BIN, 'solve', fileOf('pcb3038'), '--quiet', '--seed', seed, ...flags]);
        return (performance.now() - startedAtMs) / 1000;
      }),
    );
  const printRow = startTable('pcb3038', 'embedded, s', 'over NATS, s', 'NATS / embedded', 'speed against one worker');
  let aloneSeconds;
  for (const workers of [1, 2]) {
    await start('worker');
    const embedded = secondsOf('--threads', workers);
    const overNats = secondsOf('--nats', url, '--min-workers', workers);
    aloneSeconds ??= overNats;
    const figures = [embedded, overNats, overNats / embedded, aloneSeconds / overNats];
    printRow(`threads or one-thread workers: ${workers}`, ...figures.map((figure) => figure.toFixed(2)));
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
async function withCluster(use) {
  const storeFolder = mkdtempSync(join(tmpdir(), 'twintour-cluster-'));
  const { url, stop } = await startNatsServer({ binary: await findNatsServer(join(ROOT, '.cache')), storeFolder });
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
