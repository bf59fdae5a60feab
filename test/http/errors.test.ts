// What the API accepts and rejects, on a cluster without workers.
import { readdirSync, readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { parseProblem } from '@twintour/formats';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { OPTIONS } from '../../packages/http-api/src/submission/options.js';
import { errorOf, rawRequest, SQUARE, sharedCluster } from './support.js';

const cluster = sharedCluster(['--workers', 0, '--max-body-mb', 1]);
const MB = 2 ** 20;

test.each([
  ['an empty body', '', '', 400, 'empty'],
  ['broken JSON', '{"points": [[0, 0], [1', '', 400, 'JSON'],
  ['no cities', { options: {} }, '', 400, 'no cities'],
  [
    'a point that is no number',
    {
      points: [
        [0, 0],
        [1, null],
      ],
    },
    '',
    400,
    'point 2',
  ],
  ['a bad cell', 'lat,lon\n1,2\n139,35\n', 'name=stops.csv', 400, 'stops.csv line 3'],
  ['an unknown option', { ...SQUARE, options: { sede: 1 } }, '', 400, '"sede"'],
  ['an option out of its place', { ...SQUARE, seed: 1 }, '', 400, 'inside "options"'],
  ['an option beside a matrix', { matrix: [[0]], seed: 1 }, '', 400, 'inside "options"'],
  ['text that is sent as JSON', new Blob(['points'], { type: 'application/json' }), '', 400, 'no JSON'],
  ['options that are no object', { ...SQUARE, options: [] }, '', 400, 'must be an object'],
  ['an unknown parameter', SQUARE, 'time-limit=1', 400, 'timeLimit'],
  ['a parameter given twice', SQUARE, 'seed=1&seed=2', 400, 'twice'],
  ['a value out of range', SQUARE, 'actors=10001', 400, '10000'],
  ['a value of the wrong kind', SQUARE, 'seed=soon', 400, '"soon"'],
  ['an unknown id', SQUARE, 'start=depot', 400, 'depot'],
  ['a form without a file', new FormData(), '', 400, 'file'],
  ['deep nesting', `{"points": ${'['.repeat(100)}`, '', 413, '64'],
  ['a body past the limit', 'x'.repeat(2 * MB), '', 413, '1 MB'],
  ['a body that inflates past it', gzipSync('1,2\n'.repeat(MB)), '', 413, '1 MB'],
  ['gzip inside gzip that does', gzipSync(gzipSync('1,2\n'.repeat(MB))), '', 413, '1 MB'],
  ['a workbook that does', zipSync({ 'xl/workbook.xml': new Uint8Array(2 * MB) }), '', 413, '1 MB'],
  ['a query past the limit', SQUARE, `initialTour=${'1,'.repeat(10_000)}`, 431, 'in the body'],
])('refuses %s', async (_, body, query, status, cause) => {
  const error = await errorOf(cluster.api.call(`/v1/jobs?${query}`, { body }));
  expect(error).toMatchObject({ status, message: expect.stringContaining(cause) });
});

test('refuses an oversized body without waiting for it', async () => {
  const post = (headers, send) => errorOf(rawRequest(`${cluster.api.url}/v1/jobs`, { method: 'POST', headers }, send));
  const tooLarge = { status: 413, code: 'LIMIT_EXCEEDED' };
  const invited = () => expect.fail('The body was asked for.');
  const declared = { 'Content-Length': 600 * MB, Expect: '100-continue' };
  expect(await post(declared, (outgoing) => outgoing.on('continue', invited).flushHeaders())).toMatchObject(tooLarge);
  expect(await post({}, (outgoing) => outgoing.write(Buffer.alloc(MB + 1)))).toMatchObject(tooLarge);
});

/** Sends all of a request before it reads any of the answer, as many clients do. */
async function answerTo(request) {
  const socket = connect(new URL(cluster.api.url).port, '127.0.0.1');
  await new Promise((resolve, reject) =>
    socket.on('error', reject).write(request, (error) => (error ? reject(error) : resolve())),
  );
  return text(socket);
}

test('the error reaches a client that first sends all of an oversized body', async () => {
  const head = `POST /v1/jobs HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Length: ${80 * MB}\r\n\r\n`;
  expect(await answerTo(head + 'x'.repeat(80 * MB))).toMatch(/^HTTP\/1.1 413 .*LIMIT_EXCEEDED/s);
});

test.each([
  ['Content-Length: soon', 'Content-Length'],
  ['Host: two words', 'URL'],
])('names the fault of a request with "%s"', async (header, cause) => {
  const answer = await answerTo(`GET /v1/jobs HTTP/1.1\r\n${header}\r\nConnection: close\r\n\r\n`);
  expect(answer).toMatch(new RegExp(`^HTTP/1.1 400 .*not valid HTTP.*${cause}`, 's'));
});

test("reads or rejects each of the readers' samples as the readers do", async () => {
  const folder = new URL('../formats/fixtures/', import.meta.url);
  const names = readdirSync(folder).filter((name) => name !== 'cases.json' && !name.startsWith('.'));
  expect(names.length).toBeGreaterThan(60);
  for (const name of names) {
    const body = readFileSync(new URL(name, folder));
    const expected = await parseProblem(body, name).then(
      ({ cities, notes, warnings = [] }) => ({ cities: cities.count, notes, warnings }),
      ({ message }) => ({ error: { message } }),
    );
    expect(await (await cluster.api.call(`/v1/jobs?name=${name}`, { body })).json(), name).toMatchObject(expected);
  }
});

test('notes a field that it ignores', async () => {
  expect((await cluster.api.submit({ ...SQUARE, option: { seed: 1 } })).notes).toEqual(['Ignored the field "option".']);
});

test('invites the body of a client that asks first', async () => {
  const options = { method: 'POST', headers: { Expect: '100-continue' } };
  const send = (outgoing) => outgoing.on('continue', () => outgoing.end(JSON.stringify(SQUARE)));
  expect((await rawRequest(`${cluster.api.url}/v1/jobs`, options, send)).status).toBe(201);
});

test.each([
  ['GET', '/v2/jobs', 404],
  ['GET', '/v1/jobs/a.b%20%3E*', 404],
  ['GET', '/v1/jobs/%E0%A4/events', 404],
  ['POST', '/v1/jobs/0123456789abcdef/cancel', 404],
  ['DELETE', '/v1/jobs/0123456789abcdef', 404],
  ['PUT', '/v1/jobs', 405],
  ['GET', '/v1/jobs?limit=0', 400],
  ['GET', '/v1/jobs?limit=many', 400],
  ['GET', '/v1/jobs?state=lost', 400],
  ['GET', '/v1/jobs?after=x', 400],
])('answers %s %s with %i', async (method, path, status) => {
  expect(await errorOf(cluster.api.call(path, { method }))).toMatchObject({ status, message: expect.any(String) });
});

test('takes or refuses any options and any points, and never fails', async () => {
  const options = fc.dictionary(fc.constantFrom(...Object.keys(OPTIONS)), fc.jsonValue({ maxDepth: 2 }), {
    maxKeys: 2,
  });
  const points = fc.oneof(fc.constant(SQUARE.points), fc.jsonValue({ maxDepth: 3 }));
  const answered = fc.asyncProperty(points, options, async (points, options) => {
    const answer = await cluster.api.call('/v1/jobs', { body: JSON.stringify({ points, options }) });
    expect([201, 400, 413], await answer.text()).toContain(answer.status);
  });
  await fc.assert(answered, { numRuns: 200 });
});
