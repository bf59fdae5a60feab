// Each fault strikes in mid-job, and the job must give the very tour of an undisturbed run on one thread.
import { expect, test } from 'vitest';
import { fromJson } from '../../packages/cluster/src/protocol/control-messages.js';
import { startBrokerCluster } from '../support/nats.js';
import { until, viewWhen } from '../support/nats-cluster.js';
import { startJob } from '../support/nats-job.js';

const hostCounts = (coordinator) => coordinator.logs(/Placed the actors/).map(({ hosts }) => hosts);

test('a worker is killed', async () => {
  const { workers, coordinator, expectUndisturbedResult } = await startJob();
  await workers[0].kill();
  await expectUndisturbedResult();
  expect(hostCounts(coordinator)).toEqual([2, 1]);
});

test('all workers are killed and replaced', async () => {
  const { workers, client, id, addWorker, expectUndisturbedResult } = await startJob();
  await Promise.all(workers.map((worker) => worker.kill()));
  const waiting = await viewWhen(client, id, ({ waitingFor }) => waitingFor?.startsWith('workers'));
  expect(waiting).toMatchObject({ state: 'running', waitingFor: 'workers: none is connected' });
  addWorker();
  await expectUndisturbedResult();
});

test('a worker is frozen and woken', async () => {
  const { coordinator, workers, expectUndisturbedResult } = await startJob();
  workers[0].child.kill('SIGSTOP');
  await until(() => hostCounts(coordinator).includes(1));
  workers[0].child.kill('SIGCONT');
  await until(() => hostCounts(coordinator).at(-1) === 2);
  await expectUndisturbedResult();
  expect(hostCounts(coordinator)).toEqual([2, 1, 2]);
});

test('a worker is added', async () => {
  const { addWorker, expectUndisturbedResult } = await startJob();
  await addWorker().logged(/Actors are listening/);
  await expectUndisturbedResult();
});

test('the coordinator is killed', async () => {
  const { coordinator, client, id, addCoordinator, checkpointed, expectUndisturbedResult } = await startJob();
  await checkpointed();
  await coordinator.kill();
  expect(await client.get(id)).toMatchObject({ state: 'running', waitingFor: 'a coordinator' });
  const successor = addCoordinator();
  await expectUndisturbedResult();
  expect(successor.logs(/Resumed the job from a checkpoint/)).toHaveLength(1);
});

test('the leader is frozen while a standby takes over, then woken', async () => {
  let standby = null;
  const before = async ({ addCoordinator }) => {
    standby = addCoordinator();
    await standby.logged(/is ready/);
  };
  const { coordinator, checkpointed, expectUndisturbedResult } = await startJob({ before });
  await checkpointed();
  coordinator.child.kill('SIGSTOP');
  await standby.logged(/Placed the actors/);
  coordinator.child.kill('SIGCONT');
  await expectUndisturbedResult();
  await coordinator.logged(/Lost the lease/);
  await standby.logged(/has finished/);
  expect(coordinator.logs(/has finished/)).toEqual([]);
});

test.each([
  ['at once', () => {}],
  ['after the lease has run out', (coordinator) => coordinator.logged(/Lost the lease/)],
])('the broker is killed, and restarted %s', async (_, outage) => {
  const { broker, coordinator, gate, expectUndisturbedResult } = await startJob();
  await broker.stop('SIGKILL');
  gate.open();
  await outage(coordinator);
  expect(coordinator.logs(/has finished/)).toEqual([]);
  await broker.restart();
  await expectUndisturbedResult();
});

test('the node that leads the store, of a three-node broker, is killed', async () => {
  const broker = await startBrokerCluster();
  const { tap, coordinator, expectUndisturbedResult } = await startJob({ broker });
  const { cluster } = fromJson(await tap.broker.ask('$JS.API.STREAM.INFO.KV_twintour_jobs', 30_000));
  expect(cluster.replicas).toHaveLength(2);
  await broker.nodes[cluster.leader].stop('SIGKILL');
  expect(coordinator.logs(/has finished/)).toEqual([]);
  await expectUndisturbedResult();
});
