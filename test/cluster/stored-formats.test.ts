// The fixtures are what a cluster stored for one job. They never change: a new format gets a folder of its own.
import { readFileSync } from 'node:fs';
import { problemOfPoints } from '@twintour/formats';
import { expect, test } from 'vitest';
import { pack, unpack } from '../../packages/actors/src/codec/index.js';
import { toJson } from '../../packages/cluster/src/protocol/control-messages.js';
import { JobStore } from '../../packages/cluster/src/store/job-store.js';
import { CHECKPOINT, OUTCOME, REQUEST } from '../../packages/cluster/src/store/object-formats.js';
import { startBroker } from '../support/nats.js';
import { randomProblem, startClient, startCluster } from '../support/nats-cluster.js';
import { connectBroker } from '../support/nats-tap.js';
import { assertValidTour } from '../support/tours.js';

const fixture = (name) => readFileSync(new URL(`fixtures/v1/${name}`, import.meta.url));

/** A broker that holds a record, and the objects that it names. */
async function brokerHolding(record) {
  const broker = await startBroker();
  const connection = await connectBroker(broker.url);
  const store = new JobStore(connection);
  await store.ensure();
  const objects = { problem: record.request, checkpoint: record.checkpoints[0], result: record.outcome };
  for (const [name, ref] of Object.entries(objects)) {
    if (ref) await connection.bucket('twintour_objects').put(`${ref.name}.0`, fixture(`${name}.msgpack`));
  }
  await store.records.put(`job.${record.id}`, toJson(record));
  return { broker, store };
}

function assertValidResult({ problem, result }) {
  const tour = result.tour.map((id) => problem.ids.indexOf(id));
  assertValidTour(problem.cities, tour, { length: result.length });
}

test('a finished job of format 1 gives its problem and its result', async () => {
  const record = JSON.parse(fixture('done-job.json'));
  const client = await startClient((await brokerHolding(record)).broker.url);
  expect((await client.list()).jobs).toMatchObject([{ id: record.id, name: 'drill-board', state: 'done' }]);
  const solved = await client.result(record.id);
  assertValidResult(solved);
  expect(solved.result).toMatchObject({ seed: 1, actors: 24, evaluations: record.progress.evaluations });
});

test('a running job of format 1 goes on from its checkpoint', async () => {
  const record = JSON.parse(fixture('running-job.json'));
  const { client, coordinator } = await startCluster({ broker: (await brokerHolding(record)).broker, workers: 1 });
  const solved = await client.wait(record.id);
  expect(coordinator.logs(/Resumed the job from a checkpoint/)).toHaveLength(1);
  assertValidResult(solved);
  // The lengths that the checkpoint's individuals claim are carried forward, and so must still be true of them.
  const { best } = (await client.get(record.id)).progress;
  expect(best / solved.result.length).toBeCloseTo(1, 5);
  expect(best).toBeLessThanOrEqual(record.progress.best);
});

test('a job whose problem does not match its checksum fails with that cause', async () => {
  const record = JSON.parse(fixture('running-job.json'));
  const { broker } = await brokerHolding({ ...record, request: { ...record.request, sha256: '0' } });
  const { client } = await startCluster({ broker, workers: 0 });
  await expect(client.wait(record.id)).rejects.toThrow(/failed\. The stored object .* does not match its checksum/);
});

test('a job of a later format is refused by name, and left as it is', async () => {
  const record = { ...JSON.parse(fixture('running-job.json')), version: 2 };
  const { broker, store } = await brokerHolding(record);
  const { client } = await startCluster({ broker, workers: 1 });
  await client.wait((await client.submit(randomProblem(5), {})).id);
  await expect(client.get(record.id)).rejects.toThrow(/has format 2, which needs a newer twintour/);
  expect(JSON.parse(Buffer.from((await store.records.get(`job.${record.id}`)).value))).toEqual(record);
  for (const format of [REQUEST, CHECKPOINT, OUTCOME]) {
    expect(() => format.read(pack({ version: 9, content: {} }))).toThrow(/has format 9/);
  }
});

test('a problem is stored in format 2 only if the release would misread it', async () => {
  const versionOf = (points) => unpack(REQUEST.write({ problem: problemOfPoints(points), options: {} })).version;
  expect(
    versionOf({
      matrix: [
        [0, 1],
        [2, 0],
      ],
    }),
  ).toBe(1);
  expect(
    versionOf({
      matrix: [
        [0, Infinity],
        [2, 0],
      ],
    }),
  ).toBe(2);

  const { problem } = REQUEST.read(readFileSync(new URL('fixtures/v2/problem.msgpack', import.meta.url)));
  expect(problem).toMatchObject({ labels: ['start', '7', '7'], ends: { closed: false, start: 0, end: null } });
  expect([...problem.cities.matrix]).toEqual([0, 1, Infinity, 3, 0, 4, 5, 6, 0]);
});

test('a job whose missing legs allow no route fails, and names them', async () => {
  const { client } = await startCluster({ workers: 1 });
  const legs = ['AB', 'BC', 'CA', 'CD', 'DE', 'EC'].map(([from, to]) => ({ from, to, km: 1 }));
  const { id } = await client.submit(problemOfPoints(legs), { seed: 1 });
  await expect(client.wait(id)).rejects.toThrow(/failed\. No route was found.*"[ABDE]" from "[ABDE]"/);
});
