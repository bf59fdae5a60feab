import { expect, test } from 'vitest';
import { twintour } from '../support/command.js';
import { startBroker } from '../support/nats.js';
import { apiAt, errorOf, PATIENCE, rawRequest, SQUARE, startCoordinator } from './support.js';

const TOKEN = 'c0ffee-token-for-tests';

test('a token guards all but the probes, and reaches no log', async () => {
  const { url, output } = await startCoordinator((await startBroker()).url, [], {
    TWINTOUR_HTTP_TOKEN: `${TOKEN}\n`,
    TWINTOUR_LOG_LEVEL: 'debug',
  });
  for (const path of ['/v1/jobs', '/metrics']) {
    for (const wrong of [null, 'guess', `${TOKEN}x`]) {
      expect(await errorOf(apiAt(url, wrong).call(path))).toMatchObject({ status: 401, code: 'UNAUTHORIZED' });
    }
    expect((await apiAt(url, TOKEN).call(path)).status).toBe(200);
  }
  expect((await apiAt(url).call(`/v1/jobs?token=${TOKEN}`, { body: SQUARE })).status).toBe(401);
  expect((await apiAt(url, TOKEN).json('/v1/jobs')).jobs).toEqual([]);
  expect((await apiAt(url).call('/healthz')).status).toBe(200);
  await expect.poll(() => output.stderr, PATIENCE).toContain('/healthz');
  expect(output.stderr).not.toContain(TOKEN);
});

test("another site's page can neither submit nor read", async () => {
  const { url } = await startCoordinator((await startBroker()).url, ['--http-hosts', 'tours.example']);
  const post = (headers) => rawRequest(`${url}/v1/jobs`, { method: 'POST', headers }, (out) => out.end('0,0\n1,1\n'));
  expect(await errorOf(post({ Origin: 'https://site.example' }))).toMatchObject({ status: 403, code: 'FORBIDDEN' });
  expect((await rawRequest(`${url}/v1/jobs`, { headers: { Host: 'site.example' } })).status).toBe(403);
  expect((await apiAt(url).json('/v1/jobs')).jobs).toEqual([]);
  expect((await post({ Origin: url })).status).toBe(201);
  expect((await post({ Host: 'tours.example', Origin: 'https://tours.example' })).status).toBe(201);
});

test.each([
  ['coordinator', {}],
  ['worker', { TWINTOUR_HTTP_TOKEN: '', TWINTOUR_HTTP_INSECURE: 'false' }],
])('a %s does not listen beyond loopback without a token', async (service, env) => {
  const { url } = await startBroker();
  const { status, stderr } = await twintour([service, '--nats', url, '--http', '0.0.0.0:0'], {
    env: { ...process.env, ...env },
  });
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining('TWINTOUR_HTTP_TOKEN') });
});

test('without its broker a service is live but not ready, and refuses jobs', async () => {
  const broker = await startBroker();
  const { url } = await startCoordinator(broker.url);
  await broker.stop('SIGKILL');
  const api = apiAt(url);
  await expect.poll(async () => (await api.call('/readyz')).status, PATIENCE).toBe(503);
  expect((await api.call('/healthz')).status).toBe(200);
  const answer = await api.call('/v1/jobs', { body: SQUARE });
  expect([answer.status, answer.headers.get('Retry-After')]).toEqual([503, '5']);

  await startBroker({ port: broker.port, storeFolder: broker.storeFolder });
  await api.untilReady();
});
