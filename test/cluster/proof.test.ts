import { expect, test } from 'vitest';
import { problemOfPoints } from '../../packages/formats/src/index.js';
import { checkCertificate, readCertificate } from '../../packages/proof/src/certificate/index.js';
import { newGate } from '../support/gate.js';
import { randomPoints, startCluster, until, viewWhen } from '../support/nats-cluster.js';
import { petersen } from '../support/problems.js';

test('a proof survives the kill of a worker and of the coordinator, and its certificate is stored', async () => {
  const cities = petersen(11, 2);
  const problem = { ...problemOfPoints(randomPoints(cities.count), {}), cities };
  const gate = newGate({ cities: 0, generation: 0, heldKind: 'result' });
  const { client, coordinator, workers, addCoordinator } = await startCluster({ gate });
  const { id } = await client.submit(problem, { certificate: true, seed: 1 });
  const { progress } = await viewWhen(client, id, (view) => view.progress?.phase === 'prove');

  // Each solved subproblem counts as a generation, so this lets the tree branch a few times.
  const checkpoints = () => coordinator.logs(/checkpoint/i).length;
  const before = checkpoints();
  gate.moveTo(progress.generation + 7);
  await viewWhen(client, id, (view) => view.progress.lowerBound === 22);
  await until(() => checkpoints() > before);
  await workers[0].kill();
  await coordinator.kill();
  await addCoordinator().logged(/Resumed the job from a checkpoint/);
  gate.open();

  const { result, certificate } = await client.wait(id);
  expect(result).toMatchObject({ stopReason: 'optimal', optimal: true, length: 23, lowerBound: 23 });
  checkCertificate(
    readCertificate(certificate),
    cities,
    Int32Array.from(result.tour, (city) => city - 1),
    true,
  );
});
