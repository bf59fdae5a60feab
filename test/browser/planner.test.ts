// What a route planner does on the dashboard, with a spreadsheet and no terminal.
import { expect, test } from 'vitest';
import { END_COLOUR, MESSAGE_COLOURS, START_COLOUR } from '../../packages/dashboard/page/common/colours.js';
import { workbookOf } from '../http/support.js';
import {
  card,
  cellsOf,
  chooseFile,
  clickButton,
  downloaded,
  expectStatus,
  figureOf,
  fileOf,
  MARKUP,
  openCluster,
  PATIENCE,
  pixelsIn,
  screenshot,
  sharedBrowser,
} from './support.js';

const open = sharedBrowser();

const NAMES =
  `Bakery,Library,Florist,Depot,Town hall,School,Pharmacy,Café Müller,Station,Garage,Museum,Market,Dentist,Harbour,${MARKUP},Bookshop`.split(
    ',',
  );
/** The stops lie on a convex curve in the order of their names, so the shortest loop visits them in that order. */
const STOPS = NAMES.map((name, at) => {
  const angle = (2 * Math.PI * (at + 0.3 * Math.sin(at))) / NAMES.length;
  const [lat, lon] = [52.09 + 0.02 * Math.sin(angle), 5.12 + 0.05 * Math.cos(angle)].map((value) => +value.toFixed(5));
  return { name, lat, lon, note: ['side door', '=1+1', `<b>${at}</b>`, 'ring twice'][at % 4] };
});
const SHUFFLED = STOPS.map((_, at) => STOPS[(7 * at) % STOPS.length]);

const select = (page, label, choice) => page.getByLabel(label, { exact: true }).selectOption({ label: choice });
const selected = (page, label) => page.getByLabel(label, { exact: true }).locator('option:checked').textContent();

async function listedStops(page) {
  await card(page, 'Stops in order').getByRole('table').waitFor();
  return cellsOf(card(page, 'Stops in order'));
}

test('a spreadsheet, a corrected column and a chosen start give the rows in visiting order', async () => {
  const { page } = await openCluster(open, { workers: 1 });
  // The column called Latitude is out of date, and one of its stops failed to geocode. The right one is "Checked".
  const rows = SHUFFLED.map(({ name, lat, lon, note }, at) => [
    name,
    at === 5 ? 0 : (26_050 - at) / 500,
    lon,
    lat,
    note,
  ]);
  await chooseFile(page, 'round.xlsx', workbookOf([['Name', 'Latitude', 'Longitude', 'Checked', 'Note'], ...rows]));
  await expectStatus(page, '16 stops, with great-circle distances in km');
  expect(await selected(page, 'Latitude')).toBe('Latitude');
  expect((await cellsOf(page.getByLabel('First rows')))[2]).toEqual(rows[2].map(String));
  expect(await page.getByLabel('Warnings').textContent()).toContain('Depot');
  await screenshot(page, 'as-read');

  await select(page, 'Latitude', 'Checked');
  await page.getByText('"Checked" as latitude').waitFor();
  expect(await page.getByLabel('Warnings').count()).toBe(0);
  await select(page, 'Start', 'Depot');
  await screenshot(page, 'corrected');
  await clickButton(page, 'Solve');

  const listed = await listedStops(page);
  const names = listed.map(([, name]) => name);
  const loop = [...NAMES.slice(3), ...NAMES.slice(0, 4)];
  expect([loop, loop.toReversed()]).toContainEqual(names);
  expect(listed.map((cells) => cells.at(-1))).toEqual(names.map((name) => STOPS[NAMES.indexOf(name)].note));
  expect(Number(listed.at(-1)[3])).toBeCloseTo(await figureOf(page, 'Best length'), 2);
  expect(await page.locator('img[src=x], td b').count()).toBe(0);
  await expect.poll(() => pixelsIn(page, 'Best tour', START_COLOUR), PATIENCE).toBeGreaterThan(100);

  // The job took a moment, and its messages are shown all the same.
  await expect
    .poll(() => card(page, 'Recent messages').textContent(), PATIENCE)
    .toMatch(/report: actor \d+ → coordinator/);
  await expect.poll(() => pixelsIn(page, 'Who sends to whom', MESSAGE_COLOURS.offer), PATIENCE).toBeGreaterThan(0);
  await screenshot(page, 'route');

  const [header, ...lines] = (await downloaded(page, 'csv'))
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  expect(header.slice(0, 6)).toEqual(['Name', 'Latitude', 'Longitude', 'Checked', 'Note', 'order']);
  expect(lines.map(([name, , , lat, , order]) => [name, +lat, +order])).toEqual(
    names.slice(0, -1).map((name, at) => [name, STOPS[NAMES.indexOf(name)].lat, at + 1]),
  );

  await clickButton(page, 'Change and solve again');
  await expectStatus(page, '16 stops');
  expect([await selected(page, 'Latitude'), await selected(page, 'Start')]).toEqual(['Checked', 'Depot']);
  await select(page, 'Finish', 'At a chosen stop');
  await select(page, 'End', 'Florist');
  await clickButton(page, 'Solve');
  expect((await listedStops(page)).map(([, name]) => name)).toEqual(loop.slice(0, -1));
  await expect.poll(() => pixelsIn(page, 'Best tour', END_COLOUR), PATIENCE).toBeGreaterThan(50);
});

test('a table that cannot be read is corrected on the page, and its proven result keeps the warning', async () => {
  const { page } = await openCluster(open, { workers: 1 });
  const lines = SHUFFLED.map(({ name, lat, lon }, at) => [
    name,
    7 * at,
    ...(name === 'Garage' ? [0, 0] : [lat, lon]),
    at % 3,
  ]);
  await chooseFile(page, 'export.csv', ['who,a,b,c,d', ...lines].join('\n'));
  expect(await page.getByRole('alert').textContent()).toContain('“Latitude” and “Longitude”');
  await screenshot(page, 'unreadable');
  await select(page, 'Latitude', 'b');
  await select(page, 'Longitude', 'c');
  await expectStatus(page, '16 stops');
  await select(page, 'Finish', 'At any stop');
  await page.getByText('Search options').click();
  await page.getByLabel('Certificate').check();
  await clickButton(page, 'Solve');
  expect((await listedStops(page)).map(([, name]) => name).sort()).toEqual(NAMES.toSorted());
  expect(await page.getByLabel('Warnings').textContent()).toContain('Garage');
  await expectStatus(page, 'Proven optimal');
  expect(await figureOf(page, 'Proven gap')).toBe(0);
  expect(JSON.parse(await downloaded(page, 'certificate'))).toMatchObject({ version: 1 });
  await screenshot(page, 'warned');
});

test("a routing service's matrix takes a measure and the table of its stops", async () => {
  const { page } = await openCluster(open, { workers: 1 });
  const stops = STOPS.slice(0, 5);
  // A one-way system: going forwards is quick, and going backwards is short.
  const matrixOf = (step, cost) =>
    stops.map((_, from) => stops.map((_, to) => (from === to ? 0 : to === (from + step) % 5 ? cost : 9000)));
  await chooseFile(
    page,
    'osrm.json',
    JSON.stringify({ code: 'Ok', durations: matrixOf(1, 60), distances: matrixOf(4, 700) }),
  );
  await select(page, 'Measure', 'distance');
  const table = ['name,lat,lon,note', ...stops.map(Object.values)].join('\n');
  await page.getByLabel('Table of stops').setInputFiles(fileOf('stops.csv', table));
  await select(page, 'Start', 'Florist');
  await screenshot(page, 'matrix');
  await clickButton(page, 'Solve');
  expect((await listedStops(page)).map(([, name]) => name)).toEqual([2, 1, 0, 4, 3, 2].map((at) => NAMES[at]));
  expect(await figureOf(page, 'Best length')).toBe(3500);
  await page.getByText('small enough to solve exactly').waitFor();
  await expect.poll(() => pixelsIn(page, 'Best tour', START_COLOUR), PATIENCE).toBeGreaterThan(100);
  expect(await downloaded(page, 'kml')).toContain('Town hall');
  await screenshot(page, 'matrix-route');
});
