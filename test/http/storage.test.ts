// What the API answers when the broker's store is lost or full.
import { expect, test } from 'vitest';
import { startBroker } from '../support/nats.js';
import { randomPoints } from '../support/nats-cluster.js';
import { apiAt, errorOf, PATIENCE, startCoordinator } from './support.js';

/** It never starts, so it needs no worker. */
const queuedJobOf = (cities) => ({ points: randomPoints(cities), options: { minWorkers: 99 } });

test('the job list shows every new job after the broker comes back empty', async () => {
  const broker = await startBroker();
  const api = apiAt((await startCoordinator(broker.url)).url);
  const listed = async () => (await api.json('/v1/jobs')).jobs.map(({ id }) => id);
  await api.submit(queuedJobOf(30));
  expect(await listed()).toHaveLength(1);
  await broker.stop('SIGKILL');

  await startBroker({ port: broker.port });
  const ids = [];
  const submit = async () => {
    const { id } = await (await api.call('/v1/jobs', { body: queuedJobOf(30) })).json();
    return id ? ids.push(id) : ids.length;
  };
  // Enough for the new store's revisions to pass the old one's.
  await expect.poll(submit, PATIENCE).toBe(8);
  expect(await listed()).toEqual(expect.arrayContaining(ids));
});

test('a job that does not fit in the store gets a 507, and a smaller one is still accepted', async () => {
  const broker = await startBroker({ config: `jetstream { max_file_store: ${2 ** 21} }` });
  const api = apiAt((await startCoordinator(broker.url)).url);
  expect(await errorOf(api.call('/v1/jobs', { body: queuedJobOf(100_000) }))).toMatchObject({
    status: 507,
    code: 'STORE_FULL',
  });
  expect((await api.submit(queuedJobOf(30))).state).toBe('queued');
});
