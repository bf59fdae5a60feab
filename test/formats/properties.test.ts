import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { InputError } from '@twintour/core';
import {
  LAYERS,
  parseProblem,
  parseTour,
  previewInput,
  problemOfPoints,
  renderCities,
  supportedOutputs,
} from '@twintour/formats';
import fc from 'fast-check';
import { Packr } from 'msgpackr';
import { expect, test } from 'vitest';
import { pointsOf, read, routeOf, workbook, written } from './support.js';

const degrees = (most) => fc.double({ min: -most, max: most, noNaN: true }).map((value) => value + 0);
const id = fc
  .string({ unit: fc.constantFrom(...'ab1 ,;"\'=+-@#<&é東\t\n'), minLength: 1, maxLength: 6 })
  .filter((text) => text === text.trim());
const stops = fc.uniqueArray(fc.record({ id, lat: degrees(90), lon: degrees(179) }), {
  minLength: 1,
  maxLength: 8,
  selector: (stop) => stop.id,
});

test.each(['csv', 'geojson', 'gpx', 'kml', 'xlsx'])('%s reads back with the same ids and coordinates', (format) =>
  fc.assert(
    fc.asyncProperty(stops, async (points) => {
      const problem = problemOfPoints(points);
      const again = await read(await written(format, problem));
      expect([again.ids, pointsOf(again)]).toEqual([problem.ids, pointsOf(problem)]);
    }),
    { numRuns: 100 },
  ),
);

test.each(['tour', 'csv', 'json', 'xlsx'])('a tour reads back from %s, whatever the ids', (format) =>
  fc.assert(
    fc.asyncProperty(stops, fc.constantFrom('text', 'falling', 'repeated'), async (points, kind) => {
      const ids = { text: (stop) => stop.id, falling: (_, row) => points.length - row, repeated: () => 'same' }[kind];
      const problem = problemOfPoints(points.map((stop, row) => ({ ...stop, id: ids(stop, row) })));
      const route = routeOf(problem, [...points.keys()].reverse());
      expect(await parseTour(await written(format, problem, route), 'tour', problem)).toEqual(route.tour);
    }),
  ),
);

test.each(['csv', 'tsplib', 'json'])('generated cities read back from %s', (format) =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(degrees(1e9), degrees(1e9)), { minLength: 1 }), async (points) => {
      expect(pointsOf(await read(renderCities(format, problemOfPoints(points))))).toEqual(points);
    }),
  ),
);

test('a problem survives being stored', async () => {
  const problem = await read('Name;Lat;Lon\nKöln;50,94;6,96\nLiège;50,63;5,57\n');
  const packr = new Packr({ useRecords: false, moreTypes: true });
  expect(await written('csv', packr.unpack(packr.pack(problem)))).toEqual(await written('csv', problem));
});

const fixtures = new URL('fixtures/', import.meta.url);
const samples = [
  ...readdirSync(fixtures).map((name) => readFileSync(new URL(name, fixtures)).subarray(0, 2500)),
  Buffer.from('<?xml version="1.0"?><gpx><wpt lat="1" lon="2"><name>a</name></wpt></gpx>'),
  Buffer.from('{"ids": ["a", "b"], "matrix": [[0, 1], [2, 0]]}'),
  Buffer.from('DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3'),
  gzipSync('x,y\n1,2\n'),
  workbook({
    A: [
      ['x', 'y'],
      [1, 2],
    ],
  }),
];
const insertion = fc.oneof(
  fc.uint8Array({ maxLength: 3 }),
  fc.constantFrom(...'",;\n\r\t #[]{}<>-.09eXT°', 'null', 'inf', '[]', '{}').map((text) => Buffer.from(text)),
);
const damaged = fc
  .tuple(fc.constantFrom(...samples), fc.array(fc.tuple(fc.nat(), fc.nat(4), insertion), { maxLength: 4 }))
  .map(([sample, edits]) =>
    edits.reduce((bytes, [place, cut, added]) => {
      const at = place % (bytes.length + 1);
      return Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + cut)]);
    }, sample),
  );

const MATRIX = Buffer.from(',Depot,Mill\nDepot,0,1\nMill,2,0\n');
/** FUZZ_RUNS=100000 makes a long run. */
const numRuns = Number(process.env.FUZZ_RUNS ?? 400);

async function expectNoOtherError(attempt) {
  await attempt().catch((error) => expect(error, error.stack).toBeInstanceOf(InputError));
}

test('damaged input is read and written, or refused with an input error', () => {
  const other = problemOfPoints([{ id: 'a', x: 1, y: 2 }]);
  const options = fc.constantFrom(
    {},
    {},
    { format: 'matrix' },
    { x: '1', y: '2' },
    { format: 'tsplib' },
    { format: 'legs' },
    { header: 'yes' },
    { lat: '2', lon: '2' },
  );
  return fc.assert(
    fc.asyncProperty(damaged, options, async (bytes, chosen) => {
      await expectNoOtherError(() => parseTour(bytes, 'tour', other));
      await expectNoOtherError(() => parseProblem(MATRIX, 'matrix', {}, undefined, { bytes, fileName: 'stops' }));
      await expectNoOtherError(async () => {
        if ((await previewInput(bytes, 'input', chosen)).error) return;
        const problem = await read(bytes, chosen);
        for (const format of supportedOutputs(problem).filter((name) => name !== 'xlsx'))
          await written(format, problem, routeOf(problem), { layers: LAYERS });
      });
    }),
    { numRuns },
  );
});

test('any value is taken as points, or refused with an input error', () => {
  const value = fc.anything({
    key: fc.constantFrom('x', 'y', 'id', 'matrix', 'ids', 'points', 'type', 'names', 'columns', 'cities'),
    withBigInt: true,
  });
  return fc.assert(
    fc.asyncProperty(value, (points) => expectNoOtherError(async () => problemOfPoints(points))),
    { numRuns },
  );
});

test('a JSON file with any one value replaced is read, or refused with an input error', () => {
  const documents = readdirSync(fixtures)
    .filter((name) => /(?<!cases)\.(?:geo)?json$/.test(name))
    .map((name) => readFileSync(new URL(name, fixtures), 'utf8'));
  const replaced = (value, path, replacement) => {
    const keys = typeof value === 'object' && value !== null ? Object.keys(value) : [];
    if (path.length === 0 || keys.length === 0) return replacement;
    const key = keys[path[0] % keys.length];
    return Object.assign(value, { [key]: replaced(value[key], path.slice(1), replacement) });
  };
  const replacement = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom(null, undefined, -1, 1e9, [], [[]], { toString: 1 }),
  );
  return fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...documents),
      fc.array(fc.nat(), { minLength: 1, maxLength: 6 }),
      replacement,
      (text, path, value) =>
        expectNoOtherError(async () =>
          written('csv', await read(JSON.stringify(replaced(JSON.parse(text), path, value)))),
        ),
    ),
    { numRuns },
  );
});
