// A store that fills up, comes back empty, or was written by an earlier release.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SHUT_GATE } from '../support/gate.js';
import { startBroker, startBrokerCluster } from '../support/nats.js';
import { randomPoints, startCluster, startService, until } from '../support/nats-cluster.js';
import { bytesOnDisk, connectLibrary, connectPlain, expectSolves, fillStore, MB, objectsIn } from './support.js';

const limitedTo = (megabytes) => `jetstream { max_file_store: ${megabytes * MB} }`;
const idsOf = (jobs) => jobs.map(({ id }) => id).sort();

test.each([
  ['one broker', startBroker],
  ['three brokers', startBrokerCluster],
])('a full store on %s refuses new jobs, finishes a running one, and lets jobs be removed', async (_, startBrokers) => {
  const broker = await startBrokers({ config: limitedTo(12) });
  const { url, coordinator } = await startCluster({ broker, workers: 1, gate: SHUT_GATE });
  const cluster = await connectLibrary(url);
  const running = await cluster.submit(randomPoints(5000), { actors: 4 });
  await until(async () => (await running.status()).progress);

  const queued = await fillStore(cluster, [50_000, 2000]);
  await running.cancel();
  expect((await running.result({ signal: AbortSignal.timeout(60_000) })).tour).toHaveLength(5000);
  expect((await objectsIn(await connectPlain(url))).jobs).toEqual(idsOf([running, ...queued]));

  for (const job of queued) await job.remove();
  await expectSolves(cluster);
  expect(coordinator.logs(/out of reach/).filter(({ cause }) => /full/.test(cause))).toEqual([]);
});

test('a result that finds no room waits for it, and says so', async () => {
  const broker = await startBroker({ config: limitedTo(2) });
  const { url } = await startCluster({ broker, workers: 0 });
  const job = await (await connectLibrary(url)).submit(randomPoints(2000), { actors: 4, minWorkers: 99 });
  // Writers that know nothing of admission, as those of release 0.1, can still fill the bucket to its limit.
  const plain = await connectPlain(url);
  const fill = (index) => plain.jetstream().publish(`$KV.twintour_objects.ff.filler.${index}`, new Uint8Array(2000));
  for (let index = 0; await fill(index).catch(() => null); index++);

  await job.cancel();
  await until(async () => (await job.status()).waitingFor?.includes("room in the broker's storage"));
  const manager = await plain.jetstreamManager();
  await manager.streams.purge('KV_twintour_objects', { filter: '$KV.twintour_objects.ff.>' });
  expect((await job.result()).tour).toHaveLength(2000);
});

test("the store's files stay within the broker's max_file_store while jobs come and go", async () => {
  const broker = await startBrokerCluster({ config: limitedTo(90) });
  const cluster = await connectLibrary(broker.url);
  let jobs = [];
  for (let round = 0; round < 3; round++) {
    jobs.push(...(await fillStore(cluster, [100_000])));
    for (const { storeFolder } of broker.nodes) expect(bytesOnDisk(storeFolder) / MB).toBeLessThan(90);
    // Removing two of every three leaves holes in the broker's blocks.
    for (const job of jobs.filter((_, index) => index % 3 > 0)) await job.remove();
    jobs = jobs.filter((_, index) => index % 3 === 0);
  }
});

test('--max-store-mb sets the limit, never below what is stored, and names a limit that the broker refuses', async () => {
  const { url } = await startBroker({ config: limitedTo(64) });
  const [cluster, plain] = [await connectLibrary(url), await connectPlain(url)];
  const job = await cluster.submit(randomPoints(200_000), { minWorkers: 99 });
  const limitAfter = async (megabytes) => {
    const coordinator = startService('coordinator', url, ['--max-store-mb', megabytes]);
    await coordinator.logged(/is ready/);
    await coordinator.kill('SIGTERM');
    return objectsIn(plain);
  };
  const raised = await limitAfter(50);
  expect(raised.config.max_bytes).toBe(50 * MB);
  const lowered = await limitAfter(1);
  expect(lowered.config.max_bytes).toBeLessThan(10 * MB);
  expect([lowered.jobs, lowered.state.bytes]).toEqual([[job.id], raised.state.bytes]);
  const refused = await startService('coordinator', url, ['--max-store-mb', 60]).finished;
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringMatching(/cannot reserve 68 MB.*max_file_store/) });
});

test('jobs outlive a restart of the broker with less storage than the store had reserved', async () => {
  const first = await startBroker({ config: limitedTo(64) });
  const { id } = await (await connectLibrary(first.url)).submit(randomPoints(30), { actors: 4 });
  await first.stop();
  writeFileSync(first.configFile, limitedTo(16));
  const { url } = await startCluster({ broker: await first.restart(), workers: 1 });
  expect((await (await connectLibrary(url)).job(id).result()).tour).toHaveLength(30);
});

test('the job list shows every job after the broker comes back empty', async () => {
  const first = await startBroker();
  const lister = await connectLibrary(first.url);
  await lister.submit(randomPoints(30));
  expect((await lister.list()).jobs).toHaveLength(1);
  await first.stop('SIGKILL');

  const submitter = await connectLibrary((await startBroker({ port: first.port })).url);
  const jobs = [await submitter.submit(randomPoints(30)), await submitter.submit(randomPoints(30))];
  expect(idsOf((await lister.list()).jobs)).toEqual(idsOf(jobs));
});

test('a store of release 0.1 on three brokers gets a limit in place, and its jobs finish', async () => {
  const broker = await startBrokerCluster({ config: limitedTo(64) });
  const plain = await connectPlain(broker.url);
  const fixtures = new URL('../compat/fixtures/0.1.0/store/', import.meta.url);
  for (const name of readdirSync(fixtures)) {
    // The call with which that release made its buckets.
    const bucket = await until(() =>
      plain
        .jetstream({ timeout: 1000 })
        .views.kv(name, { replicas: 3 })
        .catch(() => null),
    );
    for (const key of readdirSync(new URL(name, fixtures)))
      await bucket.put(key, readFileSync(new URL(`${name}/${key}`, fixtures)));
  }
  const before = await objectsIn(plain);
  expect(before.config.max_bytes).toBe(-1);

  const cluster = await connectLibrary((await startCluster({ broker, workers: 1 })).url);
  for (const id of before.jobs) expect((await cluster.job(id).result()).stopReason).not.toBe('cancelled');
  const { config } = await objectsIn(plain);
  expect(config.num_replicas).toBe(3);
  expect(config.max_bytes / MB).toBeGreaterThan(28);
  expect(config.max_bytes / MB).toBeLessThanOrEqual(32);
});
