// Proofs over HTTP: the options, and the certificate as the command's checker takes it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, twintour } from '../support/command.js';
import { randomPoints } from '../support/nats-cluster.js';
import { errorOf, sharedCluster } from './support.js';

const cluster = sharedCluster();
const CITIES = JSON.stringify(randomPoints(40));

test('a job proves its tour optimal, and its certificate passes the checker', async () => {
  const { api } = cluster;
  const { id } = await api.submit(CITIES, 'certificate');
  const result = await api.result(id);
  expect(result).toMatchObject({ optimal: true, stopReason: 'optimal', lowerBound: result.length });

  const cwd = scratchFolder();
  const certificate = await (await api.call(`/v1/jobs/${id}/certificate`)).text();
  const files = { 'cities.json': CITIES, 'tour.json': JSON.stringify(result), 'proof.json': certificate };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  expect(await twintour(['check', 'cities.json', 'tour.json', '--certificate', 'proof.json'], { cwd })).toMatchObject({
    status: 0,
  });
});

test.each([
  ['prove', 'without the option'],
  ['seed=1', 'not proven optimal'],
])('a job submitted with ?%s says why it has no certificate', async (query, cause) => {
  const { api } = cluster;
  const { id } = await api.submit(CITIES, query);
  await api.result(id);
  expect(await errorOf(api.call(`/v1/jobs/${id}/certificate`))).toEqual({
    status: 404,
    code: 'NO_CERTIFICATE',
    message: expect.stringContaining(cause),
  });
});
