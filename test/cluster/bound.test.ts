import { expect, test } from 'vitest';
import { jobOf, runInline } from '../../packages/actors/src/index.js';
import { HELD, SHUT_GATE } from '../support/gate.js';
import { randomProblem, startCluster, viewWhen } from '../support/nats-cluster.js';

test('a job has the same lower bound after its coordinator is replaced as it has on one thread', async () => {
  const problem = randomProblem(HELD.cities);
  const { client, coordinator, workers, addCoordinator } = await startCluster({ workers: 1, gate: SHUT_GATE });
  const { id } = await client.submit(problem, { bound: true, method: 'triangles', actors: 20, seed: 1 });
  await viewWhen(client, id, ({ progress }) => progress?.evaluations > 0);
  await workers[0].kill();
  await coordinator.kill('SIGTERM');
  await addCoordinator().logged(/Resumed the job from a checkpoint/);
  await client.cancel(id);

  const { lowerBound } = runInline(jobOf(problem, { bound: true, actors: 1, maxGenerations: 0 }, 1));
  expect(lowerBound).toBeGreaterThan(0);
  expect((await client.wait(id)).result).toMatchObject({ stopReason: 'cancelled', lowerBound });
});
