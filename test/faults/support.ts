// Helpers of the fault tests. These drive the built library and command, and inspect the broker with a plain client.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { connect as connectNats } from 'nats';
import { expect, onTestFinished } from 'vitest';
import { connect } from '../../dist/index.js';
import { randomPoints, until } from '../support/nats-cluster.js';

export const MB = 2 ** 20;

export async function connectLibrary(url, options = {}) {
  const cluster = await connect(url, options);
  onTestFinished(() => cluster.close());
  return cluster;
}

export async function connectPlain(url, options = {}) {
  const connection = await connectNats({ servers: url.split(','), maxReconnectAttempts: -1, ...options });
  onTestFinished(() => connection.close());
  return connection;
}

/** The objects bucket's configuration and state, and the ids of the jobs that have objects in it. */
export async function objectsIn(connection) {
  const { config, state } = await until(async () => {
    const manager = await connection.jetstreamManager({ checkAPI: false });
    return manager.streams.info('KV_twintour_objects', { subjects_filter: '>' }).catch(() => null);
  });
  const jobs = new Set(Object.keys(state.subjects ?? {}).map((subject) => subject.split('.')[2]));
  return { config, state, jobs: [...jobs].sort() };
}

export async function expectSolves(cluster, seed = 1) {
  const job = await cluster.submit(randomPoints(30, seed), { actors: 4 });
  expect(new Set((await job.result()).tour).size).toBe(30);
}

/** Submits jobs that never start, each size until it is refused. Returns those that were accepted. */
export async function fillStore(cluster, sizes) {
  const accepted = [];
  for (const cities of sizes) {
    const points = randomPoints(cities);
    for (let refusals = []; refusals.length === 0; ) {
      const attempts = await Promise.allSettled([1, 2, 3].map(() => cluster.submit(points, { minWorkers: 99 })));
      accepted.push(...attempts.flatMap(({ value }) => value ?? []));
      refusals = attempts.flatMap(({ reason }) => reason ?? []);
      for (const refusal of refusals) expect(refusal, refusal.message).toMatchObject({ code: 'STORE_FULL' });
    }
  }
  return accepted;
}

export function bytesOnDisk(folder) {
  const sizeOf = (name) => statSync(join(folder, name), { throwIfNoEntry: false })?.size ?? 0;
  return readdirSync(folder, { recursive: true }).reduce((sum, name) => sum + sizeOf(name), 0);
}
