// Shared by the HTTP tests: an API client, request bodies, and clusters of real processes.
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { escapeXml } from '@twintour/formats';
import { citiesAt } from '@twintour/geometry';
import { strToU8, zipSync } from 'fflate';
import { afterAll, beforeAll, expect } from 'vitest';
import { BIN, start } from '../support/command.js';
import { natsBinary } from '../support/nats.js';
import { startService } from '../support/nats-cluster.js';
import { assertValidTour } from '../support/tours.js';

export const PATIENCE = { timeout: 60_000, interval: 50 };
export const SQUARE = { points: JSON.parse('[[0, 0], [10, 10], [10, 0], [0, 10], [5, 0]]') };

export function expectTourOf(points, { tour, length }) {
  const cities = citiesAt(...[0, 1].map((axis) => points.map((point) => point[axis])));
  assertValidTour(
    cities,
    tour.map((id) => id - 1),
    { length },
  );
}

/** A caller of the API. A body that is a plain object goes as JSON. */
export function apiAt(url, token = null) {
  const call = (path, { body, headers, method = body === undefined ? 'GET' : 'POST' } = {}) => {
    const isJson = body?.constructor === Object;
    const usual = {
      ...(isJson && { 'Content-Type': 'application/json' }),
      ...(token && { Authorization: `Bearer ${token}` }),
    };
    return fetch(url + path, { method, body: isJson ? JSON.stringify(body) : body, headers: { ...usual, ...headers } });
  };
  const json = async (path, options = {}) => {
    const answer = await call(path, options);
    const body = await answer.json();
    expect(answer.ok, JSON.stringify(body)).toBe(true);
    return body;
  };
  const submit = (body, query = '') => json(`/v1/jobs?${query}`, { body });
  const result = async (id) => {
    await (await call(`/v1/jobs/${id}/events`)).text();
    return json(`/v1/jobs/${id}/result`);
  };
  return {
    url,
    call,
    json,
    submit,
    result,
    solve: async (body, query = '') => result((await submit(body, query)).id),
    untilReady: () => expect.poll(async () => (await call('/readyz')).status, PATIENCE).toBe(200),
  };
}

export function formOf(fields) {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) form.set(name, value);
  return form;
}

/** An .xlsx file with one sheet of these rows. */
export function workbookOf(rows) {
  const cellXml = (value, address) =>
    typeof value === 'number'
      ? `<c r="${address}"><v>${value}</v></c>`
      : `<c r="${address}" t="inlineStr"><is><t>${escapeXml(value)}</t></is></c>`;
  const rowXml = (cells, at) =>
    `<row r="${at + 1}">${cells.map((value, column) => cellXml(value, 'ABCDEFGH'[column] + (at + 1))).join('')}</row>`;
  const relations = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  return zipSync({
    'xl/workbook.xml': strToU8(
      `<workbook xmlns:r="${relations}"><sheets><sheet name="Stops" sheetId="1" r:id="s"/></sheets></workbook>`,
    ),
    'xl/_rels/workbook.xml.rels': strToU8(
      `<Relationships><Relationship Id="s" Type="${relations}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
    ),
    'xl/worksheets/sheet1.xml': strToU8(`<worksheet><sheetData>${rows.map(rowXml).join('')}</sheetData></worksheet>`),
  });
}

export async function errorOf(answering) {
  const answer = await answering;
  return { status: answer.status, ...(await answer.json()).error };
}

/** A request with headers that fetch would not send. `send` writes its body, and need not end it. */
export function rawRequest(url, options, send = (outgoing) => outgoing.end()) {
  return new Promise((resolve, reject) => {
    const outgoing = request(url, { agent: false, ...options }, async (answer) => {
      resolve(new Response(await text(answer), { status: answer.statusCode }));
      outgoing.destroy();
    });
    send(outgoing.on('error', reject));
  });
}

export async function loggedUrl({ output }) {
  await expect.poll(() => output.stderr, PATIENCE).toMatch(/"http":"[^"]+"/);
  return /"http":"([^"]+)"/.exec(output.stderr)[1];
}

/** One more coordinator, once it is ready. It ends with the test. */
export async function startCoordinator(natsUrl, args = [], env = {}) {
  const service = startService('coordinator', natsUrl, args, { env });
  const url = await loggedUrl(service);
  await apiAt(url).untilReady();
  return { ...service, url };
}

/** Starts `twintour cluster`. `parts` gives the addresses that it prints. */
export async function startCluster(args, env = {}) {
  const all = [BIN, 'cluster', '--json', '--threads', 1, '--http', '127.0.0.1:0', ...args];
  const running = start(process.execPath, all, {
    env: { ...process.env, NATS_SERVER_BIN: await natsBinary(), ...env },
  });
  const parts = await new Promise((resolve, reject) => {
    running.child.stdout.once('data', (line) => resolve(JSON.parse(line)));
    running.finished.then(({ stderr }) => reject(new Error(stderr)));
  });
  const stop = (signal = 'SIGTERM') => {
    running.child.kill(signal);
    return running.finished;
  };
  return { ...running, parts, stop, api: apiAt(parts.coordinator.url, env.TWINTOUR_HTTP_TOKEN) };
}

/** One cluster for all the tests of a file. The object is filled in before the first of them. */
export function sharedCluster(args = [], env = {}) {
  const cluster = {};
  beforeAll(async () => void Object.assign(cluster, await startCluster(['--workers', 1, ...args], env)));
  afterAll(() => cluster.stop?.());
  return cluster;
}
