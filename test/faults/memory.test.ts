// Jobs that are too large for the memory of a worker or a coordinator.
import { expect, test } from 'vitest';
import { SHUT_GATE } from '../support/gate.js';
import { startBroker } from '../support/nats.js';
import { randomPoints, startCluster, startService, until } from '../support/nats-cluster.js';
import { connectLibrary, expectSolves, MB } from './support.js';

/** Makes a service see a container's memory limit. */
const limitedTo = (megabytes) => ({
  env: { NODE_OPTIONS: `--import data:text/javascript,process.constrainedMemory=()=>${megabytes * MB}` },
});
const LARGE = randomPoints(30_000);
const OPTIONS = { actors: 2, maxGenerations: 1 };
const neededMb = (text) => Number(/ with (?:at least )?([\d,]+) MB/.exec(text)[1].replace(',', ''));

test('a job that no worker can hold waits with the figure that it needs, and runs on a worker of that size', async () => {
  const { url, coordinator, addWorker } = await startCluster({ workers: 0 });
  const small = addWorker([], limitedTo(132));
  await coordinator.logged(/has joined/);
  const cluster = await connectLibrary(url);
  const job = await cluster.submit(LARGE, OPTIONS);
  const { state, waitingFor } = await job.status();
  expect([state, waitingFor]).toEqual(['queued', expect.stringMatching(/^memory: .* the largest has 132 MB$/)]);
  await expectSolves(cluster);

  addWorker(['--memory-mb', neededMb(waitingFor)]);
  expect((await job.result()).tour).toHaveLength(LARGE.length);
  expect(small.logs().filter((line) => line.job === job.id)).toEqual([]);
});

test('two jobs that do not fit on a worker together take turns', async () => {
  const { url, coordinator, addWorker } = await startCluster({
    workers: 1,
    workerArgs: ['--memory-mb', 1],
    gate: SHUT_GATE,
  });
  const cluster = await connectLibrary(url);
  const first = await cluster.submit(LARGE, { actors: 2 });
  addWorker(['--memory-mb', neededMb((await first.status()).waitingFor)]);
  await coordinator.logged(/Placed the actors/);
  const second = await cluster.submit(LARGE, OPTIONS);
  await until(async () => (await second.status()).waitingFor?.includes('other jobs are using'));
  await first.cancel();
  expect((await second.result()).tour).toHaveLength(LARGE.length);
});

test('a job that the coordinator cannot hold fails at once, with the figure', async () => {
  const { url } = await startBroker();
  startService('coordinator', url, [], limitedTo(132));
  const job = await (await connectLibrary(url)).submit(LARGE, OPTIONS);
  await expect(job.result()).rejects.toThrow(/needs a coordinator with \d+ MB of memory, and the leader has 132 MB/);
  expect((await job.status()).error.code).toBe('OUT_OF_MEMORY');
});
