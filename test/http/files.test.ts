// Whatever the command reads and writes, the API reads and writes alike.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { scratchFolder, twintourJson } from '../support/command.js';
import { randomPoints } from '../support/nats-cluster.js';
import { errorOf, formOf, sharedCluster, workbookOf } from './support.js';

const cluster = sharedCluster();

/** Stops on a line at 0, 7, 1 and 3, so a loop is 14 long. */
const STOPS = [
  ['a', 0],
  ['b', 7],
  ['c', 1],
  ['d', 3],
];
const lines = (write) => STOPS.map(([id, x], index) => write(id, x, index + 1)).join('\n');
const CSV = `id,x,y\n${lines((id, x) => `${id},${x},0`)}\n`;
const MATRIX = STOPS.map(([, from]) => STOPS.map(([, to]) => Math.abs(from - to)));
const OBJECTS = STOPS.map(([id, x]) => ({ id, x, y: 0 }));
const KM_A_DEGREE = (6371.0088 * Math.PI) / 180;

const feature = ([id, x]) => ({
  type: 'Feature',
  id,
  properties: {},
  geometry: { type: 'Point', coordinates: [x, 0] },
});

test.each([
  ['CSV', CSV, 14],
  ['gzip', gzipSync(CSV), 14],
  ['UTF-16', Buffer.from(`\ufeff${CSV.replaceAll(',', '\t')}`, 'utf16le'), 14],
  [
    'a workbook',
    workbookOf(
      CSV.trim()
        .split('\n')
        .map((line) => line.split(',')),
    ),
    14,
  ],
  ['a form', formOf({ file: new File([CSV], 'stops.csv') }), 14],
  [
    'TSPLIB',
    `TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n${lines((_, x, n) => `${n} ${x} 0`)}`,
    14,
  ],
  ['a JSON list', JSON.stringify(OBJECTS), 14],
  ['a JSON matrix', { matrix: MATRIX, options: { seed: 1 } }, 14],
  ['a CSV matrix', `,a,b,c,d\n${lines((id, _, n) => `${id},${MATRIX[n - 1]}`)}`, 14],
  ['GeoJSON', { type: 'FeatureCollection', features: STOPS.map(feature) }, 14 * KM_A_DEGREE],
  ['GPX', `<gpx>${lines((id, x) => `<wpt lat="0" lon="${x}"><name>${id}</name></wpt>`)}</gpx>`, 14 * KM_A_DEGREE],
])('reads %s', async (_, body, length) => {
  expect((await cluster.api.solve(body)).length).toBeCloseTo(length, 6);
});

const ENDS = { start: 'c', end: 'd' };
test.each([
  ['the query', CSV, 'start=c&end=d'],
  ['JSON', { points: OBJECTS, options: ENDS }, ''],
  ['JSON, which wins over the query', { points: OBJECTS, options: { start: 'c' } }, 'start=a&end=d'],
  ['JSON that is sent as text', JSON.stringify({ points: OBJECTS, options: ENDS }), ''],
  ['gzipped JSON', gzipSync(`\ufeff${JSON.stringify({ points: OBJECTS, options: ENDS })}`), ''],
  ['the fields of a form', formOf({ file: new Blob([CSV]), ...ENDS, seed: '' }), ''],
  ['JSON in a form', formOf({ file: new Blob([CSV]), options: JSON.stringify(ENDS) }), ''],
])('takes options from %s', async (_, body, query) => {
  expect(await cluster.api.solve(body, query)).toMatchObject({ tour: ['c', 'a', 'b', 'd'], length: 12, closed: false });
});

test('takes columns, a metric and a bare flag from the query, and says what it read', async () => {
  const table = 'code;east;north\n007;0;0\n008;1,5;1\n009;3;2\n';
  const job = await cluster.api.submit(table, 'name=holes.csv&id=code&x=east&y=3&metric=manhattan&open&start=007');
  expect(job).toMatchObject({ name: 'holes', notes: expect.arrayContaining([expect.stringContaining('east')]) });
  expect(await cluster.api.result(job.id)).toMatchObject({ tour: ['007', '008', '009'], length: 5 });
});

test('is never longer than an initial tour, given as a list or as a file', async () => {
  const { api } = cluster;
  const points = randomPoints(150);
  const best = await api.solve({ points, options: { seed: 1 } });
  const hasty = 'seed=1&maxGenerations=0&actors=2';
  expect((await api.solve({ points }, hasty)).length).toBeGreaterThan(best.length);
  const form = formOf({ file: new Blob([JSON.stringify(points)]), initialTour: new Blob([best.tour.join('\n')]) });
  expect((await api.solve(form, hasty)).length).toBeLessThanOrEqual(best.length);
  expect((await api.solve({ points }, `${hasty}&initialTour=${best.tour}`)).length).toBeLessThanOrEqual(best.length);
});

test('writes each format byte for byte as the command does', async () => {
  const folder = scratchFolder();
  const rows = randomPoints(30).map(([x, y], index) => `Köln ${index};${y / 2e4};${x / 2e4};=A1`.replaceAll('.', ','));
  const file = Buffer.from(`name;lat;lon;note\r\n${rows.join('\r\n')}\r\n`, 'latin1');
  writeFileSync(join(folder, 'round.csv'), file);
  const types = {
    tour: 'text/plain',
    csv: 'text/csv',
    geojson: 'geo+json',
    gpx: 'gpx+xml',
    kml: 'kml+xml',
    xlsx: 'spreadsheetml',
    svg: 'image/svg+xml',
  };
  const outputs = Object.keys(types).flatMap((format) => ['--output', `out.${format}`]);
  const flags = ['--seed', 3, '--threads', 1, '--layers', 'voronoi,tour', ...outputs];
  const local = await twintourJson(['solve', 'round.csv', ...flags], { cwd: folder });

  const { id } = await cluster.api.submit(file, 'name=round.csv&seed=3');
  expect((await cluster.api.result(id)).tour).toEqual(local.tour);
  for (const [format, type] of Object.entries(types)) {
    const answer = await cluster.api.call(`/v1/jobs/${id}/result?format=${format}&layers=voronoi,tour`);
    expect(answer.headers.get('Content-Type')).toContain(type);
    expect(answer.headers.get('Content-Security-Policy')).toContain("default-src 'none'");
    expect(Buffer.from(await answer.arrayBuffer()).toString('latin1')).toBe(
      readFileSync(join(folder, `out.${format}`), 'latin1'),
    );
  }
  for (const query of ['format=pdf', 'format=svg&layers=roads']) {
    expect(await errorOf(cluster.api.call(`/v1/jobs/${id}/result?${query}`))).toMatchObject({ status: 400 });
  }
});

test('pairs a matrix with its stops, avoids its missing legs, and keeps its warnings', async () => {
  const durations = [
    [0, 1, null],
    [null, 0, 2],
    [3, 9, 0],
  ];
  const file = new File([JSON.stringify({ durations, distances: durations })], 'table.json');
  const stops = new File(['name,lat,lon\nDepot,50,7\nMill,50.1,7\nQuay,50,7.1\n'], 'stops.csv');
  expect(await cluster.api.solve(formOf({ file, stops }))).toMatchObject({
    tour: ['Depot', 'Mill', 'Quay'],
    length: 6,
    warnings: [expect.stringContaining('--measure')],
  });
  expect(await errorOf(cluster.api.call('/v1/jobs?stops=stops.csv', { method: 'POST', body: CSV }))).toMatchObject({
    status: 400,
  });
});
