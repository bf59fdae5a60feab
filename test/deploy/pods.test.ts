// Runs the pods of the chart and the overlays as local processes, with real brokers, and solves jobs on them.
import { once } from 'node:events';
import { connect } from 'node:net';
import { connect as connectTls } from 'node:tls';
import { expect, test } from 'vitest';
import { apiAt, expectTourOf, PATIENCE } from '../http/support.js';
import { HELD, newGate } from '../support/gate.js';
import { randomPoints } from '../support/nats-cluster.js';
import { newAuthority } from './support/certificates.js';
import { preparePods, TOKENS } from './support/local-pods.js';
import { renderChart, renderOverlay, VALUES } from './support/manifests.js';

const SLOW = { timeout: 400_000 };

async function expectSolved(exampleProcess) {
  const { status, stdout, stderr } = await exampleProcess.finished;
  expect(status, stderr).toBe(0);
  expect(new Set(JSON.parse(stdout).tour).size).toBe(500);
}

test('the example Job of the small overlay outwaits a late broker, and the API needs its token', SLOW, async () => {
  const pods = await preparePods(await renderOverlay('small'));
  const example = pods.named('example')[0].run();
  // By now the client has given up once, which would end a Job that did not wait.
  await expect.poll(() => example.output.stderr, PATIENCE).toMatch(/broker/i);
  await pods.start('nats', 'coordinator', 'worker');
  await expectSolved(example);

  expect((await apiAt(pods.api().url).call('/v1/jobs')).status).toBe(401);
  const points = randomPoints(40);
  expectTourOf(points, await pods.api().solve({ points }));
});

test('jobs on the highly available overlay find the same tour while each pod is replaced in turn', SLOW, async () => {
  const gate = newGate();
  const pods = await preparePods(await renderOverlay('highly-available'), { coordinatorEnv: gate.env });
  await pods.start('nats', 'coordinator', 'worker');
  const api = pods.api();
  const body = { points: randomPoints(400), options: { seed: 1, actors: 20, maxGenerations: 30 } };
  gate.open();
  const { tour } = await pods.api(1).solve(body);

  const { account_details } = await (await fetch(`${pods.named('nats')[0].urlOf(8222)}/jsz?streams=1&config=1`)).json();
  const streams = account_details.flatMap((account) => account.stream_detail ?? []);
  expect(new Set(streams.map(({ config }) => config.num_replicas))).toEqual(new Set([3]));

  for (const pod of pods.named('worker', 'coordinator', 'nats')) {
    gate.moveTo(HELD.generation);
    // The brokers may still be electing a leader, so the submission is repeated, as docs/http.md advises.
    const submit = async () => (await api.call('/v1/jobs', { body, headers: { 'Idempotency-Key': pod.name } })).json();
    await expect.poll(submit, PATIENCE).toMatchObject({ startedAt: expect.any(String) });
    const { id } = await submit();
    const { status, stderr } = await pod.stop();
    // A broker older than 2.11 exits with 1 even after an orderly shutdown, so its log has to tell.
    if (pod.name.includes('nats')) expect(stderr, pod.name).toMatch(/Entering lame duck mode.*Server Exiting/s);
    else expect(status, pod.name).toBe(0);
    for (const token of Object.values(TOKENS)) expect(stderr).not.toContain(token);
    gate.open();
    await pod.start();
    const result = async () => (await api.call(`/v1/jobs/${id}/result`)).json();
    await expect.poll(result, { ...PATIENCE, message: pod.name }).toMatchObject({ tour });
  }
});

/** The common name in the certificate that a broker presents. NATS sends one line in the clear before the handshake. */
async function certificateNameOf(broker, secret) {
  const socket = connect(Number(new URL(broker.urlOf(4222)).port), '127.0.0.1');
  await once(socket, 'data');
  const files = { ca: secret['ca.crt'], cert: secret['tls.crt'], key: secret['tls.key'] };
  const secure = connectTls({ socket, host: '127.0.0.1', ...files });
  await once(secure, 'secureConnect');
  const name = secure.getPeerCertificate().subject.CN;
  secure.destroy();
  return name;
}

test('three brokers solve a job under mutual TLS, and the sidecar loads a renewed certificate', SLOW, async () => {
  const issue = newAuthority();
  const secrets = { twintour: TOKENS, 'broker-tls': issue('first'), 'client-tls': issue('client') };
  const pods = await preparePods(await renderChart(VALUES['mutual TLS']), { secrets });
  await pods.start('nats', 'coordinator', 'worker');
  await expectSolved(pods.named('example')[0].run());

  const [broker] = pods.named('nats');
  const settings = await (await fetch(`${broker.urlOf(8222)}/varz`)).json();
  expect(settings).toMatchObject({ tls_required: true, tls_verify: true, cluster: { tls_required: true } });
  const reloader = broker.run(broker.workload.spec.template.spec.containers[1].command);
  await expect.poll(() => broker.process.output.stderr, PATIENCE).toContain('Reloaded server configuration');
  expect(await certificateNameOf(broker, secrets['client-tls'])).toBe('first');
  broker.mount('/etc/nats-tls', issue('renewed'));
  await expect.poll(() => certificateNameOf(broker, secrets['client-tls']), PATIENCE).toBe('renewed');
  reloader.child.kill('SIGTERM');
  expect((await reloader.finished).status).toBe(0);
});

test('the chart solves a job on an external broker with a password and a JetStream domain', SLOW, async () => {
  const broker = {
    name: 'an-external-broker',
    command: ['nats-server', '--config', '/broker/nats.conf', '--user', 'solver', '--pass', 'secret'],
    env: {},
    ports: [4333],
    addresses: { 'broker:4333': 4333 },
    mounts: { '/broker': { 'nats.conf': 'listen: "0.0.0.0:4333"\njetstream { store_dir: "/broker", domain: hub }' } },
  };
  const secrets = { login: { 'http-token': TOKENS['http-token'], 'nats-user': 'solver', 'nats-password': 'secret' } };
  const objects = await renderChart(VALUES['external broker with a password']);
  const pods = await preparePods(objects, { secrets, outside: [broker] });
  pods.named('external')[0].run();
  await pods.start('coordinator', 'worker');
  await expectSolved(pods.named('example')[0].run());
});
