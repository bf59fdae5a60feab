// What a job that is solved during set-up costs the broker.
import { expect, test } from 'vitest';
import { randomProblem, startCluster } from '../support/nats-cluster.js';
import { connectBroker } from '../support/nats-tap.js';

test('a tiny job takes four writes, and no message to or from a worker', async () => {
  const { url, client } = await startCluster({ workers: 1 });
  const observer = await connectBroker(url);
  const subjects = [];
  observer.subscribe('>', (_, subject) => subjects.push(subject));
  await observer.flush();
  const { id } = await client.submit(randomProblem(10), {});
  expect((await client.wait(id)).result.tour).toHaveLength(10);
  await observer.flush();

  const ofJob = subjects.filter((subject) => subject.includes(id));
  expect(ofJob.filter((subject) => subject.startsWith('$KV.'))).toHaveLength(4);
  expect(ofJob.filter((subject) => /\.(hosts?|actor|coordinator)\b/.test(subject))).toEqual([]);
});
