// The seed decides the jobs, and which faults strike when. SOAK_SEED tries another, and SOAK_JOBS up to 1,000.
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { solve } from '../../dist/index.js';
import { retryWhileUnavailable } from '../../packages/cluster/src/store/retry.js';
import { Random } from '../../packages/core/src/index.js';
import { METHOD_NAMES } from '../../packages/genetics/src/index.js';
import { essenceOf, randomProblem, SHORT_OF_MEMORY, startCluster, until } from '../support/nats-cluster.js';

const SEED = Number(process.env.SOAK_SEED ?? 1);
const JOBS = Number(process.env.SOAK_JOBS ?? 100);
const JOBS_AT_ONCE = 3;
const FAULTS_PER_JOB = 0.4;
const MAX_FREEZE_MS = 7000;
const TIMEOUT_MS = 60_000 + 20_000 * JOBS;

/** The faults, by name. Each takes a number from 0 to 1, and replaces what it has killed. */
function faultsOf({ broker, workers, addWorker, addCoordinator }, coordinators) {
  const replaceWorker = (signal) => (chance) =>
    workers.splice(Math.floor(chance * workers.length), 1, addWorker())[0].kill(signal);
  const stopped = new Set();
  const leader = () => {
    const termOf = (coordinator) => coordinator.logs(/Took the lease/).at(-1)?.term ?? 0;
    return coordinators.filter((coordinator) => !stopped.has(coordinator)).sort((a, b) => termOf(b) - termOf(a))[0];
  };
  const replaceLeader = (signal) => () => {
    const victim = leader();
    stopped.add(victim);
    coordinators.push(addCoordinator());
    return victim.kill(signal);
  };
  const freeze = async ({ child }, chance) => {
    child.kill('SIGSTOP');
    await sleep(chance * MAX_FREEZE_MS);
    child.kill('SIGCONT');
  };
  let restarted = Promise.resolve(broker);
  return {
    'kill a worker': replaceWorker('SIGKILL'),
    'drain a worker': replaceWorker('SIGTERM'),
    'kill every worker': () =>
      Promise.all(workers.splice(0, Infinity, ...workers.map(() => addWorker())).map(({ kill }) => kill())),
    'freeze a worker': (chance) => freeze(workers[0], chance),
    'kill the leader': replaceLeader('SIGKILL'),
    'drain the leader': replaceLeader('SIGTERM'),
    'freeze the leader': (chance) => freeze(leader(), chance),
    'kill the broker': () => {
      restarted = restarted.then((running) => running.stop('SIGKILL').then(running.restart));
      return restarted;
    },
  };
}

function planOf(index, faultNames) {
  const random = new Random(SEED, index);
  const method = random.pick(METHOD_NAMES);
  const cities = 50 + random.below(method === 'edges' ? 800 : 100);
  return {
    problem: randomProblem(cities, index),
    options: { method, seed: index, actors: 10 + random.below(10), maxGenerations: 60 },
    fault: random.chance(FAULTS_PER_JOB) ? random.pick(faultNames) : null,
    delayMs: random.below(200),
    chance: random.below(1000) / 1000,
  };
}

test(`${JOBS} jobs under random faults: none is lost, doubled or wrong`, { timeout: TIMEOUT_MS }, async () => {
  const cluster = await startCluster({ workers: 3 });
  const { client } = cluster;
  const coordinators = [cluster.coordinator, cluster.addCoordinator()];
  const faults = faultsOf(cluster, coordinators);
  const plans = Array.from({ length: JOBS }, (_, index) => planOf(index, Object.keys(faults)));
  const waiting = plans.entries();
  const ids = [];

  const runJobs = async () => {
    for (const [index, { problem, options, fault, delayMs, chance }] of waiting) {
      const { id } = await retryWhileUnavailable(() => client.submit(problem, options, { idempotencyKey: `${index}` }));
      ids.push(id);
      const strike = fault && sleep(delayMs).then(() => faults[fault](chance));
      const [{ result }] = await Promise.all([retryWhileUnavailable(() => client.wait(id)), strike]);
      expect(essenceOf(result), `job ${index}`).toEqual(essenceOf(await solve(problem, { ...options, threads: 1 })));
    }
  };
  await Promise.all(Array.from({ length: JOBS_AT_ONCE }, runJobs));

  const { jobs } = await client.list({ limit: 1000 });
  expect(jobs.map(({ id, state }) => `${id} ${state}`).sort()).toEqual(ids.map((id) => `${id} done`).sort());
  const logged = (pattern) => coordinators.flatMap((coordinator) => coordinator.logs(pattern).map(({ job }) => job));
  expect(logged(/has finished/)).toEqual([...new Set(logged(/has finished/))]);

  const counts = Object.keys(faults).map((name) => `${name}: ${plans.filter(({ fault }) => fault === name).length}`);
  const placed = logged(/Placed the actors/);
  const moved = ids.filter((id) => placed.indexOf(id) !== placed.lastIndexOf(id));
  console.log(`Seed ${SEED}. ${counts.join(', ')}. ${moved.length} jobs were placed more than once.`);
});

test('a job that kills every worker that it gets fails, and the cluster goes on', { timeout: TIMEOUT_MS }, async () => {
  const { client, addWorker } = await startCluster({ workers: 0 });
  const large = await client.submit(randomProblem(SHORT_OF_MEMORY.cities), { actors: 2 }, { minWorkers: 2 });
  const small = await client.submit(randomProblem(300), { actors: 10 });
  const failure = client.wait(large.id).catch((error) => error);
  const supervise = async () => {
    let ended = null;
    while (!(ended instanceof Error)) {
      ended = await Promise.race([failure, addWorker([], SHORT_OF_MEMORY.options('kills')).finished]);
    }
  };
  await Promise.all([supervise(), supervise()]);
  expect((await failure).message).toMatch(/crashed 5 times.*reconcile of memory/);
  await until(async () => (await client.get(small.id)).state === 'done');
});
