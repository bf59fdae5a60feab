// Real services around a real broker. Every process ends with the test that started it.
import { join } from 'node:path';
import { expect, onTestFailed, onTestFinished } from 'vitest';
import { connectClient } from '../../packages/cluster/src/client/index.js';
import { problemOfPoints } from '../../packages/formats/src/index.js';
import { generateCities } from '../../packages/geometry/src/index.js';
import { BIN, ROOT, start } from './command.js';
import { startBroker } from './nats.js';

const PATIENCE = { timeout: 90_000, interval: 25 };

/** Waits until a function gives something truthy, and returns that. */
export async function until(condition) {
  let value = null;
  await expect
    .poll(async () => {
      value = await condition();
      return value;
    }, PATIENCE)
    .toBeTruthy();
  return value;
}

/** Starts `twintour coordinator` or `twintour worker`, behind the words of `prefix` if there are any. */
export function startService(role, url, args = [], { prefix = [], env = {} } = {}) {
  const [program, ...rest] = [...prefix, process.execPath, BIN, role, '--nats', url, ...args];
  const service = start(program, rest, { env: { ...process.env, TWINTOUR_HTTP: '127.0.0.1:0', ...env } });
  const kill = (signal = 'SIGKILL') => {
    service.child.kill(signal);
    return service.finished;
  };
  const logs = (pattern = /./) =>
    service.output.stderr
      .split('\n')
      .slice(0, -1)
      .filter((line) => line.startsWith('{'))
      .map((line) => JSON.parse(line))
      .filter(({ msg }) => pattern.test(msg));
  onTestFinished(() => kill());
  onTestFailed(() => console.error(`${role} ${service.child.pid}:\n${service.output.stderr.slice(-6000)}`));
  return { ...service, kill, logs, logged: (pattern) => until(() => logs(pattern)[0]) };
}

export async function startClient(url, security = {}) {
  const client = await connectClient(url, security);
  onTestFinished(() => client.close());
  return client;
}

/** A broker, a leading coordinator, one-thread workers that it knows of, and a client. A `gate` holds its jobs. */
export async function startCluster({
  workers = 2,
  workerArgs = [],
  coordinatorArgs = [],
  broker = null,
  gate = null,
} = {}) {
  broker ??= await startBroker();
  const addWorker = (args = workerArgs, options = {}) =>
    startService('worker', broker.url, ['--threads', 1, ...args], options);
  const addCoordinator = () =>
    startService('coordinator', broker.url, ['--log-level', 'debug', ...coordinatorArgs], { env: gate?.env });
  const coordinator = addCoordinator();
  const started = Array.from({ length: workers }, () => addWorker());
  await coordinator.logged(/Took the lease/);
  await until(() => coordinator.logs(/has joined/).length >= workers);
  const client = await startClient(broker.url);
  return { broker, url: broker.url, coordinator, workers: started, client, addWorker, addCoordinator };
}

export function randomPoints(count, seed = 1) {
  const { x, y } = generateCities(count, 'uniform', seed);
  return Array.from(x, (_, city) => [x[city], y[city]]);
}

export function randomProblem(count, seed = 1) {
  return problemOfPoints(randomPoints(count, seed), {});
}

/** The first view of a job that satisfies a condition. It fails if the job finishes without one. */
export async function viewWhen(client, id, condition) {
  for await (const view of client.watch(id, AbortSignal.timeout(PATIENCE.timeout))) if (condition(view)) return view;
  throw new Error(`Job ${id} never came to ${condition}: ${JSON.stringify(await client.get(id))}`);
}

/** What one seed must give wherever it runs. */
export function essenceOf({ tour, length, evaluations, generations, stopReason }) {
  return { tour, length, evaluations, generations, stopReason };
}

/** The options of a worker that a problem of `cities` is too much for. Its want of memory `throws` or `kills`. */
export const SHORT_OF_MEMORY = {
  cities: 50_000,
  options: (effect) => ({
    env: { NODE_OPTIONS: `--require "${join(ROOT, 'test/support/short-of-memory.cjs')}"`, OUT_OF_MEMORY: effect },
  }),
};
