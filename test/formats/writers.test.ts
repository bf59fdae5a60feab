import { linkSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkOutput, LAYERS, problemOfPoints, writeResult } from '@twintour/formats';
import { strFromU8, unzipSync } from 'fflate';
import iconv from 'iconv-lite';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/command.js';
import { read, routeOf, written } from './support.js';

test('CSV gives the rows back in order, in their own dialect', async () => {
  const problem = await read(
    iconv.encode('Имя;x;y;order\r\nТула;0;0;7\r\nТверь;1,50;2;8\r\nМосква;1,5;0;9\r\n', 'cp1251'),
  );
  expect(iconv.decode(await written('csv', problem, routeOf(problem, [0, 2, 1])), 'cp1251').split('\r\n')).toEqual([
    'Имя;x;y;order;order_2;leg_to_next;running_distance',
    'Тула;0;0;7;1;1,5;0',
    'Москва;1,5;0;9;2;2;1,5',
    'Тверь;1,50;2;8;3;2,5;3,5',
    '',
  ]);
});

test('a cell that would run as a formula stays text, and a negative number stays a number', async () => {
  const csv = await written('csv', await read('id,x,y,@note\n=1+1,-2,3,-2+3\n'));
  expect(csv.toString()).toBe("id,x,y,'@note,order,leg_to_next,running_distance\n'=1+1,-2,3,'-2+3,1,0,0\n");
});

test.each(['svg', 'gpx', 'kml'])('names stay text in %s', async (format) => {
  const problem = await read('id,lat,lon\n<script>&\u0001,1,2\nb,3,4\nc,1,5\n', {}, '<script>.csv');
  const [parser, tags] = [new SaxesParser(), []];
  parser.on('opentag', ({ name }) => tags.push(name));
  parser.write((await written(format, problem, routeOf(problem), { layers: LAYERS })).toString()).close();
  expect(tags[0]).toBe(format);
  expect(tags).not.toContain('script');
});

test('a drawing has the layers that were asked for, and marks the ends', async () => {
  const problem = await read('0 0\n4 0\n2 1\n2 5\n');
  const parts = async (route, options) =>
    Array.from(
      (await written('svg', problem, route, options)).toString().matchAll(/<g id="(\w+)"/g),
      ([, id]) => id,
    ).join(' ');
  expect(await parts(routeOf(problem, [0, 2, 1, 3], false))).toBe('tour cities start end caption');
  expect(await parts(routeOf(problem), { layers: LAYERS })).toBe('removed voronoi delaunay tour cities start caption');
});

test('GeoJSON cuts the line at longitude 180', async () => {
  const problem = await read('lat,lon\n0,179\n2,-179\n');
  const { features } = JSON.parse(await written('geojson', problem, routeOf(problem, [0, 1], false)));
  expect(JSON.stringify(features[2].geometry.coordinates)).toBe('[[[179,0],[180,1]],[[-180,1],[-179,2]]]');
});

test('an output is checked before the solve, and written without litter', async () => {
  const folder = scratchFolder();
  const at = (name) => join(folder, name);
  const problem = problemOfPoints([[0, 0]]);
  writeFileSync(at('in.csv'), '0,0');
  symlinkSync(at('in.csv'), at('soft.csv'));
  linkSync(at('in.csv'), at('hard.csv'));
  const check = (name) => checkOutput(at(name), problem, { inputs: [at('in.csv')] });

  for (const name of ['in.csv', 'soft.csv', 'hard.csv'])
    await expect(check(name)).rejects.toThrow('overwrite the input');
  await expect(check('nowhere/out.csv')).rejects.toThrow('no such file or folder');
  await expect(check('out.png')).rejects.toThrow('extension');
  await expect(check('out.gpx')).rejects.toThrow('no latitudes');
  await check('out.json');
  await writeResult(at('out.json'), problem, routeOf(problem));
  expect(readFileSync(at('out.json'), 'utf8')).toMatch(/^\{"version":1,"tour":\["1"\]/);
  expect(readdirSync(folder).sort()).toEqual(['hard.csv', 'in.csv', 'out.json', 'soft.csv']);
});

test('a workbook holds text as text, and numbers as numbers', async () => {
  const problem = await read('id;lat;lon;note;zip\n12;50,5;7;=1+1;01067\n<b>&;-3,25;8;_x0041_;80331\n');
  const xlsx = await written('xlsx', problem);
  expect(strFromU8(unzipSync(xlsx)['xl/worksheets/sheet1.xml'])).not.toMatch(/<f>|<b>|>_x0041_/);
  const { default: readXlsx } = await import('read-excel-file/universal');
  const [{ data }] = await readXlsx(new Uint8Array(xlsx).buffer);
  expect(data.map((row) => row.slice(0, 6))).toEqual([
    ['id', 'lat', 'lon', 'note', 'zip', 'order'],
    ['12', 50.5, 7, '=1+1', '01067', 1],
    ['<b>&', -3.25, 8, expect.stringContaining('_x0041_'), 80331, 2],
  ]);
});

test('GPX keeps the name, description and time of each waypoint and route point', async () => {
  const own = '<time>2024-05-01T10:00:00Z</time><name>Mill</name>';
  const gpx = `<gpx><wpt lat="1" lon="2">${own}<desc>a &amp; b</desc></wpt><wpt lat="3" lon="4"><name>Mill</name></wpt></gpx>`;
  const csv = 'name,lat,lon,Description,Time\nMill,1,2,a & b,2024-05-01 10:00Z\nMill,3,4,,\n';
  for (const input of [gpx, csv]) {
    const lines = String(await written('gpx', await read(input))).split('\n');
    expect(lines[2]).toMatch(
      new RegExp(`^<wpt lat="1" lon="2">${own}<cmt>.*order: 1.*</cmt><desc>a &amp; b</desc></wpt>$`),
    );
    expect(lines[3]).toMatch(/<name>Mill<\/name><desc>.*order: 2/);
    expect(lines[5]).toBe(lines[2].replaceAll('wpt', 'rtept'));
  }
});

test("KML keeps a placemark's description and data, and never makes a description of a table's text", async () => {
  const data = '<Data name="kg"><value>3</value></Data>';
  const kml = `<kml><Placemark><name>A</name><description><![CDATA[<b>x</b>]]></description><ExtendedData>${data}</ExtendedData><Point><coordinates>7,50</coordinates></Point></Placemark></kml>`;
  expect(String(await written('kml', await read(kml)))).toContain(
    `<description>&lt;b&gt;x&lt;/b&gt;</description><ExtendedData>${data}`,
  );
  expect(String(await written('kml', await read('name,lat,lon,description\nA,1,2,<b>x</b>\n')))).not.toContain(
    '<description>',
  );
});
