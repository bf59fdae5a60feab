import { Validator } from '@seriousme/openapi-schema-validator';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect, test } from 'vitest';
import { HELD, SHUT_GATE } from '../support/gate.js';
import { randomPoints } from '../support/nats-cluster.js';
import { apiAt, errorOf, expectTourOf, PATIENCE, SQUARE, sharedCluster, startCoordinator } from './support.js';

const cluster = sharedCluster([], SHUT_GATE.env);
/** It runs until it is cancelled. */
const HELD_JOB = { points: randomPoints(HELD.cities), options: { seed: 1 } };

async function expectToFit(schemaName, value) {
  const { components } = await cluster.api.json('/openapi.json');
  const ajv = new Ajv2020({ strict: false });
  const fits = ajv.validate({ components, $ref: `#/components/schemas/${schemaName}` }, value);
  expect(fits, ajv.errorsText()).toBe(true);
}

/** Follows a job's events, and hangs up once they show a generation. */
async function untilEvolving(id) {
  let events = '';
  for await (const text of (await cluster.api.call(`/v1/jobs/${id}/events`)).body.pipeThrough(
    new TextDecoderStream(),
  )) {
    events += text;
    if (/^event: progress\ndata: .*"generation":[1-9]/m.test(events)) return;
  }
  expect.fail(`No progress was streamed:\n${events}`);
}

test('the description is valid OpenAPI, and lists the routes', async () => {
  const description = await cluster.api.json('/openapi.json');
  expect(await new Validator().validate(description)).toEqual({ valid: true });
  expect(Object.keys(description.paths['/v1/jobs/{id}'])).toEqual(['get', 'delete']);
  expect(description.paths['/readyz'].get.security).toEqual([]);
});

test('a job goes from submission to removal, and each answer fits the description', async () => {
  const { api } = cluster;
  const points = randomPoints(80);
  const submitted = await api.call('/v1/jobs', { body: { points, options: { seed: 7 } } });
  const job = await submitted.json();
  const path = `/v1/jobs/${job.id}`;
  expect([submitted.status, submitted.headers.get('Location')]).toEqual([201, path]);
  await expectToFit('Job', job);

  const stream = await api.call(`${path}/events`);
  expect(stream.headers.get('Content-Type')).toContain('text/event-stream');
  const events = [...(await stream.text()).matchAll(/^event: (.*)\ndata: (.*)$/gm)];
  expect(events.map(([, name]) => name).join()).toMatch(/^(progress,)*done$/);
  for (const [, , data] of events.slice(-3)) await expectToFit('Job', JSON.parse(data));

  const result = await api.json(`${path}/result`);
  expect(result.seed).toBe(7);
  expectTourOf(points, result);
  await expectToFit('Result', result);
  await expectToFit('JobPage', await api.json('/v1/jobs'));

  expect((await api.call(path, { method: 'DELETE' })).status).toBe(204);
  for (const part of ['', '/result', '/events']) expect((await api.call(path + part)).status).toBe(404);
  await expectToFit('Error', await (await api.call(path)).json());
});

test('a running job shows in events, metrics and logs, and a cancelled one keeps its best tour', async () => {
  const { api, parts } = cluster;
  const { id } = await api.submit(HELD_JOB);
  await untilEvolving(id);
  expect(await errorOf(api.call(`/v1/jobs/${id}/result`))).toMatchObject({ status: 409, code: 'NOT_FINISHED' });
  expect(await errorOf(api.call(`/v1/jobs/${id}`, { method: 'DELETE' }))).toMatchObject({ status: 409 });

  const metricsAt = async (url) => (await fetch(`${url}/metrics`)).text();
  const metrics = await metricsAt(api.url);
  for (const series of [
    'jobs{state="running"}',
    'generations_total',
    `job_best_length{job_id="${id}"}`,
    `job_distinct_individuals{job_id="${id}"}`,
    'messages_total{direction="sent"}',
    'message_bytes_total{direction="received"}',
  ]) {
    expect(Number(metrics.split(`\ntwintour_${series} `)[1]?.split('\n')[0]), series).toBeGreaterThan(0);
  }
  expect(metrics).toMatch(/^twintour_waiting_jobs 0$[\s\S]*^twintour_retries_total \d+$/m);
  expect(await metricsAt(parts.workers[0].url)).toMatch(/^twintour_worker_actors [1-9]/m);
  for (const { url } of [parts.coordinator, ...parts.workers]) {
    for (const probe of ['healthz', 'readyz']) expect((await fetch(`${url}/${probe}`)).status).toBe(200);
  }
  const logged = cluster.output.stderr.match(/.*\n/g).map((line) => JSON.parse(line));
  expect(logged).toContainEqual(expect.objectContaining({ name: 'worker', job: id, actor: 0 }));

  expect((await api.call(`/v1/jobs/${id}/cancel`, { method: 'POST' })).status).toBe(202);
  const result = await api.result(id);
  expect(result.stopReason).toBe('cancelled');
  expectTourOf(HELD_JOB.points, result);
  await expect.poll(() => metricsAt(api.url), PATIENCE).not.toContain(id);
});

test('submissions with one key make one job, even at once', async () => {
  const send = (body) => cluster.api.call('/v1/jobs', { body, headers: { 'Idempotency-Key': 'round of 3 May' } });
  const jobs = await Promise.all([1, 2, 3, 4].map(async () => (await send(SQUARE)).json()));
  expect(jobs.map(({ id }) => id)).toEqual(Array(4).fill(expect.stringMatching(`^${jobs[0].id}$`)));
  expect(await errorOf(send({ points: randomPoints(6) }))).toMatchObject({ status: 409, code: 'KEY_REUSED' });
});

test('the list comes in pages, newest first', async () => {
  const { api } = cluster;
  const waiting = { points: randomPoints(30), options: { minWorkers: 9 } };
  const ids = [];
  while (ids.length < 3) ids.unshift((await api.submit(waiting)).id);
  const first = await api.json('/v1/jobs?state=queued&limit=2');
  const second = await api.json(`/v1/jobs?state=queued&limit=2&after=${first.next}`);
  expect([...first.jobs, second.jobs[0]].map(({ id }) => id)).toEqual(ids);
  expect(first.jobs[0].waitingFor).toContain('worker');
});

test('a standby serves the API, and ends its event streams when it drains', async () => {
  const standby = await startCoordinator(cluster.parts.broker.url);
  const api = apiAt(standby.url);
  expect(await (await api.call('/metrics')).text()).toMatch(/^twintour_leader 0$/m);
  expect((await api.solve(SQUARE)).length).toBe(40);

  const { id } = await api.submit({ points: randomPoints(30), options: { minWorkers: 9 } });
  const stream = await api.call(`/v1/jobs/${id}/events`);
  standby.child.kill('SIGTERM');
  expect(await stream.text()).not.toContain('event: error');
  expect((await standby.finished).status).toBe(0);
});
