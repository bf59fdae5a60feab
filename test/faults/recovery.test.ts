import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { pack } from '../../packages/actors/src/codec/index.js';
import { Lease } from '../../packages/cluster/src/coordinator/election/lease.js';
import { FencedJobWriter } from '../../packages/cluster/src/coordinator/job/fenced-job-writer.js';
import { toJson } from '../../packages/cluster/src/protocol/control-messages.js';
import { mailboxSubject, SUBJECTS } from '../../packages/cluster/src/protocol/subjects.js';
import { JobStore } from '../../packages/cluster/src/store/job-store.js';
import { retryWhileUnavailable } from '../../packages/cluster/src/store/retry.js';
import { scratchFolder } from '../support/command.js';
import { startBroker } from '../support/nats.js';
import { randomProblem, SHORT_OF_MEMORY, startClient, startCluster, until } from '../support/nats-cluster.js';
import { startJob } from '../support/nats-job.js';
import { connectBroker } from '../support/nats-tap.js';

test('SIGTERM hands a job over, from a worker and from the leader, and nobody waits for a silence', async () => {
  let standby = null;
  const before = async ({ addCoordinator }) => {
    standby = addCoordinator();
    await standby.logged(/is ready/);
  };
  const { workers, coordinator, expectUndisturbedResult } = await startJob({ before });
  expect((await workers[1].kill('SIGTERM')).status).toBe(0);
  await coordinator.logged(/A worker has left/);
  expect((await coordinator.kill('SIGTERM')).status).toBe(0);
  await expectUndisturbedResult();
  expect(standby.logs(/Resumed the job from a checkpoint/)).toHaveLength(1);
});

test('a damaged checkpoint falls back to the one before', async () => {
  const { coordinator, addCoordinator, id, tap, checkpointed, expectUndisturbedResult } = await startJob();
  await checkpointed();
  await checkpointed();
  await coordinator.kill();
  const [latest] = (await new JobStore(tap.broker).get(id)).checkpoints;
  await tap.broker.bucket('twintour_objects').put(`${latest.name}.0`, Buffer.from('damage'));

  const successor = addCoordinator();
  await expectUndisturbedResult();
  expect(successor.logs(/damaged/)).toMatchObject([{ job: id, checkpoint: latest.name }]);
  expect(successor.logs(/Resumed the job from a checkpoint/)).toHaveLength(1);
});

test('malformed messages are logged and dropped, and strays change nothing', async () => {
  const { id, tap, coordinator, workers, expectUndisturbedResult } = await startJob();
  const { epoch, generation } = tap.opened.at(-1);
  const offer = { kind: 'offer', chromosome: new Uint8Array(8), length: 1, fingerprint: 1 };
  const malformed = [Buffer.from('text'), Uint8Array.of(0xc1), pack(null), pack([[1, 0, epoch, generation, offer]])];
  const mailboxes = [0, 'hosts', 'coordinator'].map((address) => mailboxSubject(id, address));
  const subjects = [...mailboxes, SUBJECTS.assignments, SUBJECTS.heartbeat, SUBJECTS.crash];
  for (const subject of subjects) for (const bytes of malformed) tap.broker.publish(subject, bytes);
  tap.broker.publish(mailboxSubject(id, 'hosts'), pack([['coordinator', 'hosts', epoch - 1, 0, { kind: 'halt' }]]));
  await tap.flush();
  await expectUndisturbedResult();

  const dropped = [coordinator, ...workers].flatMap((service) => service.logs(/Dropped a malformed message/));
  expect(new Set(dropped.map(({ subject }) => subject))).toEqual(new Set(subjects));
  expect(dropped).toContainEqual(
    expect.objectContaining({ job: id, actor: 0, cause: expect.stringMatching(/fingerprint/) }),
  );
});

test('workers that drop a job which the leader still counts on get it again', async () => {
  const { tap, coordinator, expectUndisturbedResult } = await startJob();
  const [{ term }] = coordinator.logs(/Took the lease/);
  tap.broker.publish(SUBJECTS.assignments, toJson({ term, jobs: [] }));
  await tap.flush();
  await expectUndisturbedResult();
  expect(coordinator.logs(/has lost actors/)[0].cause).toMatch(/had dropped the job/);
});

test('services notice a frozen broker, and go on when it wakes', async () => {
  const { broker, coordinator, workers, expectUndisturbedResult } = await startJob();
  broker.process.kill('SIGSTOP');
  for (const service of [coordinator, ...workers]) await service.logged(/Lost the broker/);
  broker.process.kill('SIGCONT');
  await expectUndisturbedResult();
});

test('a job that keeps crashing its hosts fails with the cause, and others go on', async () => {
  const { client, addWorker } = await startCluster({ workers: 0 });
  addWorker([], SHORT_OF_MEMORY.options('throws'));
  const large = await client.submit(randomProblem(SHORT_OF_MEMORY.cities), { actors: 2 });
  const small = await client.submit(randomProblem(50), { actors: 4 });
  await expect(client.wait(large.id)).rejects.toThrow(/crashed 5 times.*Array buffer allocation failed/);
  expect(await client.get(large.id)).toMatchObject({ state: 'failed', error: { code: 'OUT_OF_MEMORY' } });
  expect((await client.wait(small.id)).result.tour).toHaveLength(50);
});

test('once a later leader has claimed a job, an earlier one can write nothing to it', async () => {
  const { url } = await startBroker();
  const { id } = await (await startClient(url)).submit(randomProblem(5), {});
  const store = new JobStore(await connectBroker(url));
  const stored = await store.update(id, () => null);
  const [earlier, later] = [1, 2].map((term) => new FencedJobWriter(store, stored, term, new AbortController().signal));
  await earlier.claim('earlier');
  await later.claim('later');

  const bytes = Uint8Array.of(1);
  const writes = [earlier.claim('earlier'), earlier.writeCheckpoint(bytes), earlier.finish({ state: 'done' })];
  expect(await Promise.allSettled(writes)).toMatchObject(writes.map(() => ({ reason: { code: 'FENCED' } })));
  expect(await store.get(id)).toEqual(later.record);
});

test('one of many takes the lease, and a release lets the next have a higher term', async () => {
  const store = new JobStore(await connectBroker((await startBroker()).url));
  await store.ensure();
  const leases = ['a', 'b', 'c', 'd'].map((holder) => new Lease(store.records, holder));
  const contest = async () => {
    await Promise.all(leases.map((lease) => lease.campaign()));
    const holders = leases.filter(({ term }) => term !== null);
    expect(holders).toHaveLength(1);
    return holders[0];
  };
  const first = await contest();
  const { term } = first;
  expect((await contest()).term).toBe(term);
  await first.release();
  expect((await contest()).term).toBeGreaterThan(term);
});

test('a lease whose store has lost writes is taken anew, so that no term is ahead of the store', async () => {
  const first = await startBroker();
  const store = new JobStore(await connectBroker(first.url));
  const lease = new Lease(store.records, 'a');
  await store.ensure();
  await lease.campaign();
  const older = scratchFolder();
  await first.stop();
  cpSync(first.storeFolder, older, { recursive: true });

  const second = await first.restart();
  for (let round = 0; round < 5; round++)
    await retryWhileUnavailable(() => lease.release().then(() => lease.campaign()));
  await second.stop();
  await startBroker({ storeFolder: older, port: first.port });
  await retryWhileUnavailable(() => lease.campaign());
  expect(lease.term).toBeNull();
  await lease.campaign();
  expect(lease.term).toBe((await store.records.state()).revision);
});

test('a broker that comes back with an older store makes a job repeat work, and no more', async () => {
  const { broker, coordinator, checkpointed, expectUndisturbedResult } = await startJob();
  const older = scratchFolder();
  await broker.stop('SIGKILL');
  cpSync(broker.storeFolder, older, { recursive: true });
  const second = await broker.restart();
  await checkpointed();
  await second.stop('SIGKILL');
  expect(coordinator.logs(/has finished/)).toEqual([]);
  await startBroker({ storeFolder: older, port: broker.port });
  await expectUndisturbedResult();
});

test('a broker that comes back empty takes new jobs', async () => {
  const { broker, client, coordinator } = await startCluster({ workers: 1 });
  const solveOne = async () => (await client.wait((await client.submit(randomProblem(20), { actors: 4 })).id)).result;
  await solveOne();
  await broker.stop('SIGKILL');
  await startBroker({ port: broker.port });
  await until(() => coordinator.logs(/Took the lease/).length > 1);
  expect((await solveOne()).tour).toHaveLength(20);
});
