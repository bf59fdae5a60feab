import { expect, onTestFinished, test } from 'vitest';
import { MESSAGE_COLOURS } from '../../packages/dashboard/page/common/colours.js';
import { startCluster } from '../http/support.js';
import { randomPoints } from '../support/nats-cluster.js';
import {
  card,
  downloaded,
  figureOf,
  gridCsv,
  MARKUP,
  nameAtCentre,
  PATIENCE,
  pixelsIn,
  sharedBrowser,
} from './support.js';

const open = sharedBrowser();

async function openCluster(env = {}, viewport = undefined) {
  const { api, stop } = await startCluster(['--workers', 2], env);
  onTestFinished(() => stop());
  return { api, page: await open(`${api.url}/`, viewport) };
}

const expectState = (page, words) => expect.poll(() => page.getByRole('status').textContent(), PATIENCE).toBe(words);

const choose = (page, name, text) =>
  page.locator('input[type=file]').setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });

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
  const { page, api } = await openCluster({ TWINTOUR_HTTP_TOKEN: token });
  const enter = async (text) => {
    await page.getByLabel('Token').fill(text);
    await page.keyboard.press('Enter');
  };
  await enter('another-token');
  expect(await page.getByRole('alert').textContent()).toBe('The token is wrong.');
  await enter(token);
  await expect.poll(() => card(page, 'Workers').getByRole('listitem').count(), PATIENCE).toBe(2);

  const cities = gridCsv(31);
  await page.getByLabel('seed').fill('1');
  await drop(page, `${MARKUP}.csv`, cities);
  await expectState(page, 'Ended as twins');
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

  for (const part of ['frame', 'map', 'route']) {
    expect((await fetch(`${api.url}/dashboard/jobs/${id}/${part}`)).status).toBe(401);
  }
});

test('a job shows its messages, keeps its tour when cancelled, and can be removed', async () => {
  const { page, api } = await openCluster({}, { width: 360, height: 740 });
  await choose(page, 'gap.csv', 'x,y\n0,0\n1,\n2,2\n');
  expect(await page.getByRole('alert').textContent()).toMatch(/^gap\.csv line 3: /);

  await api.submit({ points: randomPoints(2000) }, 'method=paper&actors=40&mutationRate=1&minWorkers=2');
  await expect.poll(() => page.locator('.facts').textContent(), PATIENCE).toBe('2,000 cities · 40 actors on 2 hosts');
  await expect.poll(() => card(page, 'Recent messages').textContent(), PATIENCE).toMatch(/offer from actor \d+/);
  expect(await pixelsIn(page, 'Who sends to whom', MESSAGE_COLOURS.offer)).toBeGreaterThan(0);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);

  const generation = await figureOf(page, 'Generation');
  await expect.poll(() => figureOf(page, 'Generation'), PATIENCE).toBeGreaterThan(generation);

  await page.getByRole('button', { name: 'Cancel', exact: true }).click();
  await expectState(page, 'Cancelled');
  expect(new Set(JSON.parse(await downloaded(page, 'json')).tour).size).toBe(2000);

  page.once('dialog', (question) => question.accept());
  await page.getByRole('button', { name: 'Remove', exact: true }).click();
  await page.getByText('There is no job yet.').waitFor();
  expect((await api.json('/v1/jobs')).jobs).toEqual([]);
});
