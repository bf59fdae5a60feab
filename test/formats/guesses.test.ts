// A guess that could change the answer is settled from evidence, refused, or given as a warning.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseTour, previewInput, problemOfPoints, readProblem } from '@twintour/formats';
import { describe, expect, test } from 'vitest';
import { solve } from '../../dist/index.js';
import { ROOT, twintour } from '../support/command.js';
import { pointsOf, read, rowsOf, workbook } from './support.js';

const TOWN = 'a,53.8251,-1.5724\nb,53.8123,-1.5423\nc,53.8435,-1.5685\nd,53.8005,-1.564\n';
const SHEET = [
  ['name', 'x', 'y'],
  ['a', 1, 2],
  ['b', 3, 4],
  ['c', 5, 7],
];
const geo = (nodes) => `EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n${nodes}`;

test.each([
  [
    'other names',
    'sku,height,width\na,1,2\nb,3,4\n',
    /"height" and "width" were taken as x and y/,
    { x: 'height', y: 'width' },
  ],
  ['degrees under x and y', `id,x,y\n${TOWN}`, /look like degrees/, { metric: 'euclidean' }],
  ['degrees without a header', TOWN, /look like degrees/, { lat: '2', lon: '3' }],
  [
    'degrees in JSON pairs',
    '[[48.137, 11.575], [48.151, 11.582], [48.122, 11.549]]',
    /look like degrees/,
    { metric: 'euclidean' },
  ],
  [
    'a pair in unknown order',
    'id,where\na,"48.137, 11.575"\n',
    /a latitude and then a longitude/,
    { lat: 'where', lon: 'where' },
  ],
  ['0,1 above fractions', '0,1\n2.5,3.5\n4.5,1.5\n', /as the header/, { header: 'yes' }],
  ['0,1 among its like', '0,1\n2,0\n1,3\n', /as a city/, { header: 'no' }],
  ['zeros for no road', '0,0,5,7\n0,0,9,2\n5,9,0,0\n7,2,0,0\n', /--zeros missing/, { zeros: 'missing' }],
  [
    'a half of zeros',
    '0,1,2,3\n0,0,4,5\n0,0,0,6\n0,0,0,0\n',
    /lower half of the matrix is all zeros/,
    { zeros: 'free' },
  ],
  ['two measures', 'from,to,km,minutes\nA,B,1,4\nB,A,2,5\n', /minimises time/, { measure: 'distance' }],
  ['two sheets of stops', workbook({ Mon: SHEET, Tue: SHEET }), /Took the sheet "Mon"/, { sheet: 'Tue' }],
  ['filtered rows', workbook({ A: SHEET }, { hiddenRows: [3] }), /Kept 1 row .* \(3\)/, { hidden: 'keep' }],
  ['a failed geocode', `id,lat,lon\n${TOWN}e,0,0\nf,0.0,0.0\n`, /"e", "f" are at 0, 0/],
  ['a lost sign', `id,lat,lon\n${TOWN}e,53.81,1.55\n`, /"e" is very far/],
  ['a lost decimal point', 'x,y\n12.5,40.1\n31.2,18.9\n4457,22.0\n25.0,33.3\n18.1,27.6\n', /"3" is very far/],
  ['GEO with swapped columns', geo('1 139.41 35.41\n2 135.30 34.41'), /latitude and then a longitude/],
  ['GEO with decimal degrees', geo('1 48.85 2.35\n2 45.76 4.83'), /over 60 minutes/],
  ['time windows in a table', 'x,y,Time window\n1,2,8-10\n', /ignores "Time window"/],
  ['other names beside an index', ',price,weight\n0,3,4\n1,5,6\n', /"price" and "weight"/],
  ['labels with 0 in the corner', '0,1,2,3\n1,0,40,50\n2,40,0,60\n3,50,60,0\n', /empty the corner/],
  ['vehicles in JSON', '{"points": [[1, 2]], "num_vehicles": 3}', /ignores "num_vehicles"/],
  ['one empty cell', ',A,B,C\nA,0,,2\nB,1,0,3\nC,2,3,0\n', /no leg from "A" to "B"/],
  ['a row that may be shifted', 'id,x,y,note\na,1,2\nb, 7,3,4\nc,5,6\n', /line 3: there are 4 cells/],
  [
    'a placemark with no point',
    '<kml><Placemark><name>A</name></Placemark><Placemark><Point><coordinates>1,2</coordinates></Point></Placemark></kml>',
    /without a point: "A"/,
  ],
])('warns about %s', async (_, content, warning, settling) => {
  expect((await read(content)).warnings).toEqual([expect.stringMatching(warning)]);
  if (settling) expect((await read(content, settling)).warnings).toEqual([]);
});

test.each([
  ['0,1\n31,28\n58,57\n44,62\n', /line 1: .*--header yes/],
  ['id,lat,lon,kg,note\na,48.1,11.5,3,\nMill, 12,48.2,11.6,4,\nc,48.3,11.7,5,\n', /line 3: there are 6 cells/],
  ['x,y\n1 km,2 km\n300 m,4 km\n', /line 3: "300 m" is in m, but earlier numbers are in km/],
  ['G21\nG90\nG0 X10 Y10\nG1 Z-1 F100\n', /G-code/],
  ['%FSLAX24Y24*%\nX100Y100D03*\n', /Gerber/],
])('refuses %j', (content, message) => expect(read(content)).rejects.toThrow(message));

test.each([
  ['a harmless separator at the end of one row', 'id,x,y\na,1,2\nb,3,4,\nc,5,6\n', 3],
  ['a first address that names the axes', '3 Long Lane,Lat Town,10,20\n5 Mill Road,Ashby,30,40\n', 2],
  ['a data frame with names', '0,1,2\na,10,20\nb,30,40\n', 2],
  ['two stops at one place in a matrix', '0,0,5,7\n0,0,5,7\n5,5,0,3\n7,7,3,0\n', 4],
  ['times under from and to', 'from,to,x,y\n8:00,9:00,1,2\n', 1],
  ['a sheet after a hidden one', workbook({ Old: SHEET.slice(0, 2), New: SHEET }, { hiddenSheets: ['Old'] }), 3],
])('reads %s without a warning', async (_, content, count) => {
  expect(await read(content)).toMatchObject({ cities: { count }, warnings: [] });
});

test('the examples give no warning', async () => {
  const names = readdirSync(join(ROOT, 'examples')).filter((name) => name.endsWith('.csv'));
  expect(names.length).toBeGreaterThan(3);
  for (const name of names) {
    const options = name.startsWith('telescope') ? { lon: 'ra', lat: 'dec' } : {};
    expect((await readProblem(join(ROOT, 'examples', name), options)).warnings, name).toEqual([]);
  }
});

test('the command prints a warning once, even with --quiet, and the result holds it', async () => {
  const { stdout, stderr } = await twintour([
    'solve',
    join(ROOT, 'test/formats/fixtures/not-found.csv'),
    '--quiet',
    '--json',
  ]);
  expect(stderr).toBe(`warning: ${JSON.parse(stdout).warnings[0]}\n`);
});

test('flags leave out hidden rows and turn zeros into missing legs', async () => {
  expect((await read(workbook({ A: SHEET }, { hiddenRows: [3] }), { hidden: 'skip' })).ids).toEqual(['a', 'c']);
  expect(rowsOf(await read(',A,B,C\nA,0,0,5\nB,0,0,9\nC,5,9,0\n', { zeros: 'missing' }))[0]).toEqual([0, Infinity, 5]);
});

describe('coordinates as typed', () => {
  test.each([
    'lat,lon\nS 33° 30.000,W 070° 15.000',
    'lat,lon\nS33 30.0,W70 15.0',
    'lat,lon\n33:30:00 S,70:15:00 W',
    'lat;lon\n33d30m0s S;-70°15,0′',
    `GPSLatitudeRef;GPSLatitude;GPSLongitudeRef;GPSLongitude\nSouth;33 deg 30' 0.00";West;70 deg 15' 0.00"`,
    'GPSLAT,GPSLON\n-33.5,-70.25',
    'decimallatitude,decimallongitude\n-33.5,-70.25',
    'a,33.5° S,70.25° W',
    'id,lat/lon\na,"-33.5,-70.25"',
    'id;Lng, Lat\na;-70.25, -33.5',
    'id\tGPS\na\t-33.5 -70.25',
    'id;GPS\na;-33,5 -70,25',
    `id,place\na,33°30'S 70°15'W`,
    'W 70° 15.0 S 33° 30.0',
    'id,geom\na,SRID=4326;POINT(-70.25 -33.5)',
    '{"id": "a", "at": {"type": "Point", "coordinates": [-70.25, -33.5]}}\n'.repeat(2),
  ])('%j', async (content) => {
    const problem = await read(content);
    expect([problem.cities.metric, pointsOf(problem)[0], problem.warnings]).toEqual(['haversine', [-70.25, -33.5], []]);
  });

  test.each([
    'WKT\nPOINT (500100.5 4200)\n',
    'POINT Z (500100.5 4200 7)\n',
    '(500100.5, 4200)\n',
    'x,y\n500100.5 m,"4,200.0m"\n',
  ])('%j is in a plane', async (content) => {
    const problem = await read(content);
    expect([problem.cities.metric, pointsOf(problem)]).toEqual(['euclidean', [[500100.5, 4200]]]);
  });
});

describe('ids', () => {
  const stops = [3, 5, 5, 1, 2].map((id, row) => ({ id, x: row, y: row ** 2 }));
  const firstOf = async (start) => (await solve(stops, { start, threads: 1 })).order[0];

  test('an id wins over a row number where ids repeat', async () => {
    expect([await firstOf(2), await firstOf('#2'), await firstOf(4)]).toEqual([4, 1, 3]);
    await expect(firstOf(5)).rejects.toThrow('"5" is repeated. Choose a city by its number: "#2" or "#3"');
  });

  test.each([
    ['Kundennr,x,y\n7,1,2\n2,3,4\n', ['7', '2']],
    ['x,y,order_no\n1,2,7\n3,4,2\n', ['7', '2']],
    [',0,1\n0,1,2\n1,3,4\n', ['0', '1']],
    ['weight,x,y\n7,1,2\n2,3,4\n', null],
  ])('numbers in %j', async (content, ids) => expect((await read(content)).ids).toEqual(ids));

  test.each(['0 2 1', '[0, 2, 1, 0]', '3\n0 2 1', 'TOUR_SECTION\n0 2 1 -1'])(
    'the tour %j counts from 0',
    async (text) => {
      const problem = problemOfPoints([...'abc'].map((id, x) => ({ id, x, y: 0 })));
      expect(await parseTour(Buffer.from(text), 'tour', problem)).toEqual([...'acb']);
    },
  );
});

test('a preview shows the columns of a table that is refused', async () => {
  const preview = await previewInput(
    workbook({
      A: [
        ['p', 'q', 'r'],
        [5, 1, 2],
      ],
    }),
    'a.xlsx',
  );
  expect(preview).toMatchObject({
    error: expect.stringContaining('--x'),
    format: 'xlsx',
    columns: ['p', 'q', 'r'],
    rows: [['5', '1', '2']],
    sheets: ['A'],
  });
});
