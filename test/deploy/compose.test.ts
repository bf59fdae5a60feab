// Checks docker-compose.yml, and runs its services as local processes.
import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { apiAt, expectTourOf } from '../http/support.js';
import { ROOT } from '../support/command.js';
import { randomPoints } from '../support/nats-cluster.js';
import { ENTRYPOINT } from './support/dockerfile.js';
import { prepareContainers, untilHealthy } from './support/local-containers.js';
import { startTool } from './support/tools.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const withDefaults = (text) => text.replace(/\$\{\w+:-([^}]*)\}/g, '$1');
const { services, volumes } = parse(withDefaults(read('docker-compose.yml')), { merge: true });

function containersOf(name, service) {
  const mounts = {};
  for (const [source, target] of (service.volumes ?? []).map((volume) => volume.split(':'))) {
    if (source in volumes) mounts[target] = {};
    else mounts[dirname(target)] = { [basename(target)]: read(source) };
  }
  const env = Object.fromEntries(Object.entries(service.environment ?? {}).map(([key, value]) => [key, value ?? '']));
  const ports = [...JSON.stringify([env, mounts]).matchAll(/0\.0\.0\.0:(\d+)/g)].map(([, port]) => Number(port));
  return Array.from({ length: service.deploy?.replicas ?? 1 }, (_, index) => ({
    name: `${name}-${index + 1}`,
    command: [...(service.build ? ENTRYPOINT : []), ...service.command],
    // No control group limits a local process, so the CPU limit becomes a number of threads.
    env: service.cpus ? { ...env, TWINTOUR_THREADS: String(service.cpus) } : env,
    ports,
    addresses: Object.fromEntries(ports.map((port) => [`${name}:${port}`, port])),
    mounts,
    healthcheck: service.healthcheck.test.slice(1),
  }));
}

async function startHealthy(container) {
  const running = container.run();
  const { healthcheck } = container;
  // The broker's image has wget, which this machine may lack.
  const url = healthcheck[0] === 'wget' && new URL(healthcheck.at(-1));
  const check = async () =>
    url
      ? (await fetch(container.urlOf(url.port) + url.pathname)).ok
      : (await container.run(healthcheck).finished).status === 0;
  await untilHealthy(running, check);
  return running;
}

test('docker-compose accepts the file, with no variable set', async () => {
  expect(await startTool('docker-compose', ['config', '-q']).finished).toEqual({ status: 0, stdout: '', stderr: '' });
});

test('workers can be scaled, and nothing is published beyond loopback', () => {
  expect(services.worker.ports ?? services.worker.container_name).toBeUndefined();
  for (const port of Object.values(services).flatMap(({ ports = [] }) => ports)) expect(port).toMatch(/^127\.0\.0\.1:/);
});

test('the services solve a job, which is still there after they stop and start', async () => {
  const containers = await prepareContainers(
    Object.entries(services).flatMap(([name, service]) => containersOf(name, service)),
  );
  const [nats, coordinator, ...workers] = containers;
  const api = apiAt(coordinator.urlOf(services.coordinator.ports[0].split(':')[2]));
  const broker = await startHealthy(nats);
  const others = await Promise.all([coordinator, ...workers].map(startHealthy));

  const points = randomPoints(60);
  const { id } = await api.submit({ points, options: { minWorkers: workers.length } });
  const result = await api.result(id);
  expectTourOf(points, result);

  for (const { child } of others) child.kill('SIGTERM');
  for (const { finished } of others) expect((await finished).status).toBe(0);
  broker.child.kill('SIGTERM');
  await broker.finished;
  await startHealthy(nats);
  await startHealthy(coordinator);
  expect(await api.result(id)).toEqual(result);
});
