// `twintour replay`, and the header that it reads.
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { jobOf } from '@twintour/actors';
import { headerOf } from '@twintour/tracing/file';
import { expect, it } from 'vitest';
import { ROOT, twintour, twintourJson } from '../support/command.js';
import { citiesFolder, deterministicPart, problemOf, recordsIn } from './support.js';

const NETWORK =
  '--hosts 5 --loss 0.1 --jitter 3 --crash 1@20 --join 4@30 --partition 40:90 --slow 0:3 --failure-timeout 5';

it('repeats a simulation byte for byte, from the trace alone', async () => {
  const { cities, pathOf, read } = citiesFolder();
  writeFileSync(pathOf('links.txt'), Array.from({ length: 11 }, (_, actor) => `${actor >> 1} ${actor + 1}\n`).join(''));
  writeFileSync(pathOf('start.txt'), Array.from({ length: 120 }, (_, city) => `${city + 1}\n`).join(''));
  const files = ['--topology', pathOf('links.txt'), '--initial-tour', pathOf('start.txt'), '--trace', pathOf('first')];
  const flags = `${NETWORK} --pace free --open --start 1 --metric manhattan --trace-sample 0.5`.split(' ');
  const result = await twintourJson(['simulate', cities, ...flags, ...files]);
  for (const name of ['cities.csv', 'links.txt', 'start.txt']) rmSync(pathOf(name));

  expect(await twintourJson(['replay', pathOf('first'), '--trace', pathOf('again')])).toEqual(result);
  expect(read('again')).toBe(read('first'));
  expect((await twintourJson(['replay', pathOf('first'), '--latency', 500])).seconds).toBeGreaterThan(result.seconds);
});

it('gives the tour of a run on threads, and will not write over its trace', async () => {
  const { cities, pathOf } = citiesFolder();
  const trace = pathOf('run.jsonl');
  const result = await twintourJson(['solve', cities, '--actors', 12, '--trace', trace]);
  const { stdout, stderr } = await twintour(['replay', trace, '--json']);
  expect(deterministicPart(JSON.parse(stdout))).toEqual(deterministicPart(result));
  expect(stderr).toContain('ended at the same length');
  expect(await twintour(['replay', trace, '--trace', trace])).toMatchObject({ status: 2 });
});

it("keeps the input's own start and end", async () => {
  const { pathOf } = citiesFolder();
  const jobs = Array.from({ length: 20 }, (_, id) => ({ id, location: [(id * 7) % 20, (id * id) % 13] }));
  writeFileSync(pathOf('route.json'), JSON.stringify({ vehicles: [{ id: 1, start: [3.5, 2], end: [9.5, 9] }], jobs }));
  const result = await twintourJson(['simulate', pathOf('route.json'), '--trace', pathOf('run.jsonl')]);
  expect(result.closed).toBe(false);
  expect(deterministicPart(await twintourJson(['replay', pathOf('run.jsonl')]))).toEqual(deterministicPart(result));
});

it('embeds only a problem that is small enough', () => {
  const inputOf = (count) => {
    const problem = problemOf(count);
    return headerOf({ problem, job: jobOf(problem, {}, 1), options: {}, setting: 'threads', sample: 1 }).input;
  };
  expect(inputOf(1000)).toHaveProperty('data');
  expect(inputOf(300_000)).toEqual({ sha256: expect.any(String) });
});

it('reads a problem that is not embedded from its file, and notices another one', async () => {
  const { cities, pathOf, read } = citiesFolder();
  const trace = pathOf('run.jsonl');
  const result = await twintourJson(['simulate', cities, '--actors', 4, '--metric', 'chebyshev', '--trace', trace]);
  const [header] = recordsIn(read('run.jsonl'));
  const writeHeader = (data) => writeFileSync(trace, JSON.stringify({ ...header, input: { ...header.input, data } }));
  const refusal = async (...flags) => (await twintour(['replay', trace, ...flags])).stderr;

  writeHeader(header.input.data.slice(0, 200));
  expect(await refusal()).toContain('the cities in its header are damaged');
  writeHeader(undefined);
  expect(await refusal('--input', citiesFolder(121).cities)).toContain('does not hold the cities');
  expect(await twintourJson(['replay', trace])).toEqual(result);
  renameSync(cities, pathOf('moved.csv'));
  expect(deterministicPart(await twintourJson(['replay', trace, '--input', pathOf('moved.csv')]))).toEqual(
    deterministicPart(result),
  );
});

it('says why a trace from release 0.1 cannot be replayed', async () => {
  const refused = await twintour(['replay', join(ROOT, 'test/lab/fixtures/trace-v1.jsonl')]);
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining('from an earlier twintour') });
});
