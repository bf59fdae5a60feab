import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { connect, solve } from '../../dist/index.js';
import { JobStore } from '../../packages/cluster/src/store/job-store.js';
import { LIMITS } from '../../packages/core/src/index.js';
import { scratchFolder } from '../support/command.js';
import { HELD, SHUT_GATE } from '../support/gate.js';
import { startBroker } from '../support/nats.js';
import {
  essenceOf,
  randomPoints,
  randomProblem,
  startClient,
  startCluster,
  until,
  viewWhen,
} from '../support/nats-cluster.js';
import { connectBroker } from '../support/nats-tap.js';

async function connectLibrary(url) {
  const cluster = await connect(url);
  onTestFinished(() => cluster.close());
  return cluster;
}

test('every kind of problem and route gives on a cluster the result that it gives on threads', async () => {
  const points = randomPoints(40);
  const matrix = points.map(([x, y]) => points.map(([u, v]) => Math.round(Math.hypot(x - u, y - v))));
  const places = points.map(([x, y], city) => ({ id: `é ${city}`, lat: (x % 170) - 85, lon: (y % 360) - 180 }));
  const cases = [
    [points, { open: true }],
    [points, { start: 7 }],
    [points, { start: 7, end: 30 }],
    [points, { start: 7, method: 'triangles' }],
    [points, { metric: 'manhattan', topology: 'ring' }],
    [points, { initialTour: points.map((_, city) => 40 - city), maxGenerations: 1 }],
    [points, { bound: true }],
    [points, { epsilon: 0.05 }],
    [points, { maxEvaluations: 100, optimum: 1000, method: 'paper' }],
    [points.map(([x, y], city) => [x, y, 1000 * city]), {}],
    [[...points, ...points], {}],
    [{ matrix }, { end: 3, bound: true }],
    [places, { start: 'é 5' }],
    [points.slice(0, 3), { bound: true }],
    [points.slice(0, 1), {}],
  ];
  const cluster = await connectLibrary((await startCluster()).url);
  const comparable = ({ seconds, messages, ...result }) => result;
  for (const [input, given] of cases) {
    const options = { seed: 3, actors: 10, ...given };
    const job = await cluster.submit(input, options);
    const expected = await solve(input, { ...options, threads: 1 });
    expect(comparable(await job.result()), JSON.stringify(given)).toEqual(comparable(expected));
  }
  const free = await (await cluster.submit(points, { pace: 'free', actors: 10 })).result();
  expect(new Set(free.tour).size).toBe(points.length);
});

test('problems, chromosomes and results above the payload limit are split', async () => {
  const config = join(scratchFolder(), 'nats.conf');
  writeFileSync(config, 'max_payload: 4096');
  const { client } = await startCluster({ broker: await startBroker({ args: ['-c', config] }) });
  const [problem, options] = [randomProblem(6000), { seed: 1, actors: 3, maxGenerations: 2 }];
  const { result } = await client.wait((await client.submit(problem, options)).id);
  expect(essenceOf(result)).toEqual(essenceOf(await solve(problem, { ...options, threads: 1 })));
});

test('a small job does not wait for large ones, which queue among themselves', async () => {
  const { url, client } = await startCluster({ workers: 1, coordinatorArgs: ['--max-jobs', 1], gate: SHUT_GATE });
  const cluster = await connectLibrary(url);
  const large = await cluster.submit(randomPoints(HELD.cities), { seed: 1, actors: 30 });
  const next = await cluster.submit(randomPoints(HELD.cities), { seed: 1, actors: 30, timeLimit: 0.5 });
  await viewWhen(client, large.id, ({ progress }) => progress);
  expect((await (await cluster.submit(randomPoints(20), { actors: 4 })).result()).tour).toHaveLength(20);
  expect([(await large.status()).state, (await next.status()).state]).toEqual(['running', 'queued']);

  expect((await large.result({ signal: AbortSignal.abort() })).stopReason).toBe('cancelled');
  expect((await next.result()).stopReason).toBe('time');
  // The limit counts from the start, and not from the submission.
  const { startedAt, finishedAt } = await next.status();
  expect(Date.parse(finishedAt) - Date.parse(startedAt)).toBeGreaterThanOrEqual(500);
});

test('a job says what it waits for, and gives a tour even if that never comes', async () => {
  const { client, addWorker } = await startCluster({ workers: 1, workerArgs: ['--max-actors', 2] });
  const problem = randomProblem(30);
  const tooMany = await client.submit(problem, { actors: 5 });
  const tooFew = await client.submit(problem, { actors: 2 }, { minWorkers: 2 });
  const planned = await client.submit(problem, {});
  expect((await client.get(tooMany.id)).waitingFor).toMatch(/^room for 3 more of its 5 actors/);
  expect((await client.get(tooFew.id)).waitingFor).toBe('2 workers, with 1 connected');
  await viewWhen(client, planned.id, ({ waitingFor }) => /^room for \d+ more/.test(waitingFor));

  const { result } = await client.wait(tooMany.id, { cancelOn: AbortSignal.abort() });
  expect([result.stopReason, new Set(result.tour).size]).toEqual(['cancelled', 30]);
  addWorker([]);
  for (const { id } of [tooFew, planned])
    expect((await viewWhen(client, id, (view) => view.finishedAt)).state).toBe('done');
});

test('a finished job is removed, with its objects, once it has been kept long enough', async () => {
  const { client, url } = await startCluster({ workers: 1, coordinatorArgs: ['--retention', '0.5s'] });
  const waiting = await client.submit(randomProblem(10), {}, { minWorkers: 2 });
  const { id } = await client.submit(randomProblem(10), {});
  const { objects } = new JobStore(await connectBroker(url));
  await until(async () => (await objects.names()).every((name) => !name.startsWith(id)));
  expect((await client.list()).jobs.map((job) => job.id)).toEqual([waiting.id]);
});

test('one key makes one job, however many submit it at once', async () => {
  const cluster = await connectLibrary((await startBroker()).url);
  const submit = (seed) => cluster.submit(randomPoints(10), { seed, idempotencyKey: 'round > 7.*' });
  const ids = (await Promise.all([submit(1), submit(1), submit(1)])).map(({ id }) => id);
  expect((await cluster.list()).jobs.map(({ id }) => [id, id, id])).toEqual([ids]);
  await expect(submit(2)).rejects.toMatchObject({ code: 'KEY_REUSED' });
  await expect(cluster.submit(randomPoints(10), { start: 11 })).rejects.toMatchObject({ code: 'BAD_OPTION' });
  await expect(cluster.job('> x').status()).rejects.toMatchObject({ code: 'NO_SUCH_JOB' });
  await cluster.close();
  await expect(cluster.list()).rejects.toMatchObject({ code: 'CLOSED' });
});

test('the queue has a limit, and pages hold every job once', async () => {
  const client = await startClient((await startBroker()).url);
  const problem = randomProblem(5);
  const submit = () => client.submit(problem, {});
  const stored = [];
  while (stored.length < LIMITS.waitingJobs) stored.push(...(await Promise.all(Array.from({ length: 50 }, submit))));
  await expect(submit()).rejects.toMatchObject({ code: 'QUEUE_FULL' });

  const first = await client.list({ limit: 600 });
  const second = await client.list({ limit: 600, after: first.next });
  const idsOf = (jobs) => jobs.map(({ id }) => id).sort();
  expect([idsOf([...first.jobs, ...second.jobs]), second.next]).toEqual([idsOf(stored), null]);
});

test('a store that is full refuses a job, and keeps those that it has', async () => {
  const config = join(scratchFolder(), 'nats.conf');
  writeFileSync(config, 'jetstream { max_file_store: 200000 }');
  const client = await startClient((await startBroker({ args: ['-c', config] })).url);
  const { id } = await client.submit(randomProblem(5), {});
  await expect(client.submit(randomProblem(50_000), {})).rejects.toMatchObject({ code: 'STORE_FULL' });
  expect((await client.list()).jobs).toMatchObject([{ id }]);
});
