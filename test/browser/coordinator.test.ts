// A coordinator's dashboard in a real browser: the token, the job list, and a job's life.
import { METHOD_NAMES } from '@twintour/genetics';
import { expect, test } from 'vitest';
import { MESSAGE_COLOURS } from '../../packages/dashboard/page/common/colours.js';
import { randomPoints } from '../support/nats-cluster.js';
import {
  card,
  chooseFile,
  clickButton,
  downloaded,
  expectStatus,
  figureOf,
  gridCsv,
  MARKUP,
  nameAtCentre,
  openCluster,
  PATIENCE,
  pixelsIn,
  screenshot,
  sharedBrowser,
} from './support.js';

const open = sharedBrowser();

async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([file.text], file.name));
      return transfer;
    },
    { name, text },
  );
  await page.dispatchEvent('body', 'drop', { dataTransfer });
}

const rowsOf = (csv) => csv.trim().split(/\r?\n/).slice(1);

test('a dropped file converges and its tour downloads, with the token, and markup stays text', async () => {
  const token = 'a-token-for-this-test';
  const { page, api } = await openCluster(open, { env: { TWINTOUR_HTTP_TOKEN: token } });
  const enter = async (text) => {
    await page.getByLabel('Token').fill(text);
    await page.keyboard.press('Enter');
  };
  await enter('another-token');
  expect(await page.getByRole('alert').textContent()).toBe('The token is wrong.');
  await enter(token);
  await expect.poll(() => card(page, 'Workers').getByRole('listitem').count(), PATIENCE).toBe(2);

  const cities = gridCsv(31);
  await drop(page, `${MARKUP}.csv`, cities);
  await page.getByText('Search options').click();
  await page.getByLabel('Seed').fill('1');
  expect(await page.getByLabel('Method').locator('option').allTextContents()).toEqual(METHOD_NAMES);
  await screenshot(page, 'search-options');
  await clickButton(page, 'Solve');
  await expectStatus(page, 'Converged to twins');
  expect(await figureOf(page, 'Distinct individuals')).toBe(1);
  const [{ id }] = (await api.json('/v1/jobs')).jobs;
  const [first] = (await api.json(`/dashboard/jobs/${id}/frame`)).history;
  expect(first.distinct).toBeGreaterThan(1);
  expect(await figureOf(page, 'Mean length')).toBeLessThan(first.mean);
  await expect.poll(() => pixelsIn(page, 'Length by generation', MESSAGE_COLOURS.ask), PATIENCE).toBeGreaterThan(50);

  expect(await page.getByRole('heading', { level: 1 }).textContent()).toBe(MARKUP);
  expect(await nameAtCentre(page)).toBe(MARKUP);
  expect(await page.locator('img[src=x]').count()).toBe(0);

  const { seed, length, tour } = JSON.parse(await downloaded(page, 'json'));
  const places = new Map(rowsOf(cities).map((row) => [row.split(',')[0], row.split(',').slice(1)]));
  const stops = tour.map((city) => places.get(city));
  const legs = stops.map(([x, y], at) => Math.hypot(x - stops.at(at - 1)[0], y - stops.at(at - 1)[1]));
  expect(seed).toBe(1);
  expect(tour.toSorted()).toEqual([...places.keys()].sort());
  expect(legs.reduce((sum, leg) => sum + leg)).toBeCloseTo(length, 5);
  expect(await figureOf(page, 'Best length')).toBeCloseTo(length, 1);
  expect(rowsOf(await downloaded(page, 'csv'))).toEqual(tour.map((city) => expect.stringContaining(`${city},`)));

  for (const part of ['frame', 'map', 'route', 'stops']) {
    expect((await fetch(`${api.url}/dashboard/jobs/${id}/${part}`)).status).toBe(401);
  }
});

test('a job shows its messages, keeps its tour when cancelled, and can be removed', async () => {
  const { page, api } = await openCluster(open, { viewport: { width: 360, height: 740 } });
  await chooseFile(page, 'gap.csv', 'x,y\n0,0\n1,\n2,2\n');
  expect(await page.getByRole('alert').textContent()).toMatch(/^gap\.csv line 3: /);
  expect(await page.getByRole('button', { name: 'Solve' }).isDisabled()).toBe(true);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await screenshot(page, 'phone-unreadable');
  await clickButton(page, 'Discard');

  await api.submit({ points: randomPoints(2000) }, 'method=paper&actors=40&mutationRate=1&minWorkers=2');
  await expect.poll(() => page.locator('.facts').textContent(), PATIENCE).toBe('2,000 cities · 40 actors on 2 hosts');
  await expect
    .poll(() => card(page, 'Recent messages').textContent(), PATIENCE)
    .toMatch(/offer: actor \d+ → actor \d+/);
  expect(await pixelsIn(page, 'Who sends to whom', MESSAGE_COLOURS.offer)).toBeGreaterThan(0);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);

  const generation = await figureOf(page, 'Generation');
  await expect.poll(() => figureOf(page, 'Generation'), PATIENCE).toBeGreaterThan(generation);

  await page.getByRole('button', { name: 'Cancel', exact: true }).click();
  await expectStatus(page, 'Cancelled');
  expect(new Set(JSON.parse(await downloaded(page, 'json')).tour).size).toBe(2000);

  await screenshot(page, 'phone-cancelled');
  page.once('dialog', (question) => question.accept());
  await page.getByRole('button', { name: 'Remove', exact: true }).click();
  await page.getByText('There is no job yet.').waitFor();
  expect((await api.json('/v1/jobs')).jobs).toEqual([]);
});
