// Upgrades a cluster: today's services start on the store that the release left behind, and serve its HTTP routes.
// The test uses only the broker and the API, so that no change inside the product can adapt it by accident.
import { readdirSync, readFileSync } from 'node:fs';
import { connect } from 'nats';
import { expect, test } from 'vitest';
import { apiAt, startCoordinator } from '../http/support.js';
import { twintourJson } from '../support/command.js';
import { startBroker } from '../support/nats.js';
import { startService } from '../support/nats-cluster.js';
import { released, releasedJson, releasedLines, releasedText } from './support.js';

const RECORDS = Object.fromEntries(
  readdirSync(released('store/twintour_jobs'))
    .filter((key) => key.startsWith('job.'))
    .map((key) => releasedJson(`store/twintour_jobs/${key}`))
    .map((record) => [record.name, record]),
);

async function brokerWithReleasedStore() {
  const { url } = await startBroker();
  const connection = await connect({ servers: url });
  for (const name of readdirSync(released('store'))) {
    const bucket = await connection.jetstream().views.kv(name);
    for (const key of readdirSync(released(`store/${name}`))) {
      await bucket.put(key, readFileSync(released(`store/${name}/${key}`)));
    }
  }
  await connection.close();
  return url;
}

function routesOf({ paths }) {
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, { parameters = [] }]) => {
      const route = `${path} ${method.toUpperCase()}`;
      return [route, ...parameters.map((parameter) => `${route} ${parameter.in} ${parameter.name}`)];
    }),
  );
}

test("the release's jobs survive an upgrade, and its routes remain", async () => {
  const url = await brokerWithReleasedStore();
  const coordinator = await startCoordinator(url);
  startService('worker', url, ['--threads', 1]);
  const api = apiAt(coordinator.url);
  const resultOf = (name) => api.result(RECORDS[name].id);

  const routes = routesOf(await api.json('/openapi.json'));
  expect(releasedLines('routes.txt').filter((route) => !routes.includes(route))).toEqual([]);

  const finished = `/v1/jobs/${RECORDS.finished.id}`;
  expect(await api.json(finished)).toMatchObject(releasedJson('finished-view.json'));
  expect(await resultOf('finished')).toMatchObject(releasedJson('results/finished.json'));
  const csv = await (await api.call(`${finished}/result?format=csv`)).arrayBuffer();
  expect(Buffer.from(csv).toString()).toBe(releasedText('results/finished.csv'));

  const { tour, length, closed } = releasedJson('results/queued.json');
  expect(await resultOf('queued')).toMatchObject({ tour, length, closed });

  // The triangle methods follow the paper, so a resumed job ends exactly as it did in the release.
  for (const name of ['triangles', 'paper']) {
    const { tour, length, generations, evaluations } = releasedJson(`results/${name}.json`);
    expect(await resultOf(name), name).toMatchObject({ tour, length, generations, evaluations });
  }

  // The edges method may search differently now. Its stored chromosomes must still be tours of their stored lengths.
  for (const name of ['population', 'local-search']) {
    const result = await resultOf(name);
    const check = await twintourJson(['check', released('cities.csv'), '-'], { input: JSON.stringify(result) });
    expect(check.valid, name).toBe(true);
    const { best } = (await api.json(`/v1/jobs/${RECORDS[name].id}`)).progress;
    expect(best / check.length, name).toBeCloseTo(1, 6);
    expect(best, name).toBeLessThanOrEqual(RECORDS[name].progress.best);
    expect(result.actors, name).toBe(RECORDS[name].actors);
  }

  // A job whose checkpoint is unreadable starts afresh, and might pass all of the above.
  expect(coordinator.logs(/Resumed .* checkpoint/)).toHaveLength(4);
  expect((await api.json('/v1/jobs')).jobs.map(({ name }) => name).sort()).toEqual(Object.keys(RECORDS).sort());
});
