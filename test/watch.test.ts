import { get } from 'node:http';
import { Random } from '@twintour/core';
import { citiesAt } from '@twintour/geometry';
import { expect, test } from 'vitest';
import { decodeMap } from '../packages/dashboard/src/city-map.js';
import { twintourJson } from './support/command.js';
import { startCluster } from './support/nats-cluster.js';
import { assertValidTour } from './support/tours.js';
import { startWatched } from './support/watch.js';

const PATIENCE = { timeout: 60_000, interval: 50 };
const random = new Random(6);
const POINTS = Array.from({ length: 1000 }, () => [random.below(10_000), random.below(10_000)]);
const INPUT = JSON.stringify(POINTS);
/** It is slow to converge, and so outlasts a test. */
const LONG_RUN = ['solve', '--method', 'paper', '--actors', 100, '--threads', 2, '--mutation-rate', 1];

const frameAt = async (url) => (await fetch(`${url}run/frame?actor=3`)).json();
const bytesAt = async (url) => (await fetch(url)).arrayBuffer();

test.each(['solve', 'simulate'])('%s --watch ends by itself, with the result of an unwatched run', async (command) => {
  const args = [command, '--seed', 1, '--actors', 8, '--max-generations', 3];
  const { status, stdout } = await (await startWatched(args, INPUT)).finished;
  const { seconds, ...unwatched } = await twintourJson([...args, '-'], { input: INPUT });
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject(command === 'simulate' ? { ...unwatched, seconds } : unwatched);
});

test('a running solve serves its map, a valid route and real messages, and then its end', async () => {
  const { url, child, finished } = await startWatched(LONG_RUN, INPUT);
  await expect.poll(async () => (await frameAt(url)).history.length, PATIENCE).toBeGreaterThan(2);
  await expect.poll(async () => (await frameAt(url)).messages.ofActor.length, PATIENCE).toBeGreaterThan(2);
  const { placement, messages } = await frameAt(url);
  expect(placement.hosts).toEqual(['host:0', 'host:1']);
  expect(messages.ofActor.every(({ from, to }) => from === 3 || to === 3)).toBe(true);
  expect((await fetch(`${url}run/result`)).status).toBe(409);

  const { x, y } = decodeMap(await bytesAt(`${url}run/map`));
  expect(Array.from(x, (value, city) => [value, y[city]])).toEqual(POINTS);
  child.kill('SIGINT');
  await expect.poll(async () => (await frameAt(url)).stopReason, PATIENCE).toBe('cancelled');
  const [route, result] = await Promise.all([bytesAt(`${url}run/route`), fetch(`${url}run/result?format=json`)]);
  const { length, tour } = await result.json();
  assertValidTour(citiesAt(x, y), new Int32Array(route), { length });
  expect(await finished).toMatchObject({ status: 130, stdout: expect.stringContaining(JSON.stringify(tour)) });
});

test('a job on a cluster shows the messages within a host too, and then its end', async () => {
  const cluster = await startCluster({ workers: 1 });
  const { url, child, finished } = await startWatched([...LONG_RUN, '--nats', cluster.url], INPUT);
  const kinds = async () => (await frameAt(url)).messages.ofActor.map(({ kind }) => kind);
  await expect.poll(kinds, PATIENCE).toEqual(expect.arrayContaining(['offer', 'report']));
  expect((await frameAt(url)).placement.hosts).toHaveLength(1);

  child.kill('SIGINT');
  await expect.poll(async () => (await frameAt(url)).stopReason, PATIENCE).toBe('cancelled');
  const { routeLength } = await frameAt(url);
  expect(JSON.parse((await finished).stdout).length).toBe(routeLength);
});

test("the server keeps to its own files, and answers no other site's page", async () => {
  const { url } = await startWatched(LONG_RUN, INPUT);
  const statusOf = (path, headers = {}) =>
    new Promise((resolve) => get(url, { path, headers }, (answer) => resolve(answer.resume().statusCode)));
  expect((await fetch(url)).headers.get('content-security-policy')).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(await statusOf('/dashboard/page.js')).toBe(200);
  expect(await statusOf('/dashboard/..%2Fcli.js')).toBe(404);
  expect(await statusOf('/run/map', { host: 'elsewhere.example' })).toBe(403);
  expect(await statusOf('/run/map', { origin: 'http://elsewhere.example' })).toBe(403);
  expect((await fetch(url, { method: 'POST' })).status).toBe(405);
});
