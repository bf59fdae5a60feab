// The page of `--watch` in a real browser.
import { expect, test } from 'vitest';
import { INK, MAP_COLOURS, MESSAGE_COLOURS, REGION_COLOURS } from '../../packages/dashboard/page/common/colours.js';
import { twintour } from '../support/command.js';
import { ON_TERMINAL, startWatched } from '../support/watch.js';
import {
  card,
  figureOf,
  gridCsv,
  MARKUP,
  nameAtCentre,
  PATIENCE,
  pictureOf,
  pixelsIn,
  screenshot,
  sharedBrowser,
} from './support.js';

const open = sharedBrowser();

/** The address of a run's page, which is served until the test ends. */
const served = async (args, input) => (await startWatched(args, input, ON_TERMINAL)).url;

/** A simulation that is slow to converge. */
const LONG_RUN = ['simulate', '--method', 'paper', '--actors', 24, '--hosts', 3, '--seed', 1, '--mutation-rate', 1];

test('a simulation converges on the page, and its end outlasts the command', async () => {
  const args = ['simulate', '--seed', 1, '--actors', 12, '--hosts', 3, '--loss', 0.2];
  const { url, finished } = await startWatched(args, gridCsv(21));
  const page = await open(url);
  await expect.poll(() => page.getByRole('status').textContent(), PATIENCE).toBe('Converged to twins');

  const { status, stdout } = await finished;
  expect(status).toBe(0);
  expect(await figureOf(page, 'Best length')).toBeCloseTo(JSON.parse(stdout).length, 1);
  expect(await figureOf(page, 'Distinct individuals')).toBe(1);
  expect(await page.locator('.facts').textContent()).toBe('441 cities · 12 actors on 3 simulated hosts');
  expect(await page.locator('.figures').textContent()).toMatch(/\d dropped/);
  expect(await pixelsIn(page, 'Who sends to whom', MESSAGE_COLOURS.offer)).toBeGreaterThan(0);
  expect(await nameAtCentre(page)).toBe(MARKUP);
  expect(await page.locator('img[src=x]').count()).toBe(0);
});

test('layers switch, the map pans and zooms, and an actor lists its messages', async () => {
  const page = await open(await served(LONG_RUN, gridCsv(41)));
  const voronoiPixels = () => pixelsIn(page, 'Best tour', MAP_COLOURS.voronoi);
  await page.getByRole('button', { name: 'Removed triangles' }).click();
  await expect.poll(() => pixelsIn(page, 'Best tour', MAP_COLOURS.removed), PATIENCE).toBeGreaterThan(1000);
  expect(await voronoiPixels()).toBe(0);

  for (const name of ['Voronoi', 'Tour', 'Removed triangles'])
    await page.getByRole('button', { name, exact: true }).click();
  await expect.poll(() => pixelsIn(page, 'Best tour', MAP_COLOURS.removed), PATIENCE).toBe(0);
  expect(await voronoiPixels()).toBeGreaterThan(1000);

  const fitted = await pictureOf(page);
  const moves = [() => page.mouse.wheel(0, -300), () => page.keyboard.press('ArrowLeft'), () => drag(page)];
  for (const move of moves) {
    await card(page, 'Best tour').locator('canvas').click();
    await move();
    await expect.poll(async () => (await pictureOf(page)) === fitted, PATIENCE).toBe(false);
    await page.getByRole('button', { name: 'Fit' }).click();
    await expect.poll(async () => (await pictureOf(page)) === fitted, PATIENCE).toBe(true);
  }

  // The lowest point of the ring is in the middle of the second host's arc.
  const ring = page.getByLabel('Messages flowing between actors');
  const { width, height } = await ring.boundingBox();
  await ring.click({ position: { x: width / 2 + 6, y: height - 32 } });
  const messages = card(page, 'Recent messages');
  await expect.poll(() => messages.getByRole('spinbutton').inputValue(), PATIENCE).toBe('11');
  await expect.poll(() => messages.textContent(), PATIENCE).toMatch(/on host 1.*offer from actor \d+/);
});

async function drag({ mouse }) {
  await mouse.down();
  await mouse.move(200, 300);
  await mouse.up();
}

test('a narrow page does not scroll sideways', async () => {
  const page = await open(await served(LONG_RUN, gridCsv(41)), { width: 360, height: 740 });
  await card(page, 'Recent messages').getByRole('table').waitFor();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test('with 100,000 cities the diagrams wait until there is room for them', async () => {
  const { stdout: cities } = await twintour(['generate', '--cities', 100_000, '--seed', 1]);
  const page = await open(await served(['solve', '--threads', 1, '--actors', 30], cities));
  await page.getByRole('button', { name: 'Voronoi' }).click();
  await page.getByText('Zoom in to see the diagram.').waitFor();
  for (let step = 0; step < 6; step++) await page.getByLabel('Zoom in').click();
  await expect.poll(() => pixelsIn(page, 'Best tour', MAP_COLOURS.voronoi), PATIENCE).toBeGreaterThan(1000);
});

test('regions are drawn as they are worked, with the hosts that work on them', async () => {
  const { stdout: cities } = await twintour(['generate', '--cities', 100_000, '--seed', 1]);
  const page = await open(await served(['solve', '--threads', 2, '--effort', 'thorough'], cities));
  await expect.poll(() => card(page, 'Best tour').textContent(), PATIENCE).toMatch(/[12] running[1-9]\d* done/);
  await expect.poll(() => pixelsIn(page, 'Best tour', REGION_COLOURS.running), PATIENCE).toBeGreaterThan(100);
  await expect.poll(() => card(page, 'Recent messages').textContent(), PATIENCE).toMatch(/task: coordinator → host/);
  expect(await card(page, 'Messages by host').textContent()).toMatch(/host 0.*host 1|host 1.*host 0/);
  await expect.poll(() => pixelsIn(page, 'Length by second', INK), PATIENCE).toBeGreaterThan(50);
  await screenshot(page, 'regions');
});

test('the gap closes during a proof', async () => {
  const { stdout: cities } = await twintour(['generate', '--cities', 1500, '--seed', 1]);
  const page = await open(await served(['solve', '--threads', 1, '--effort', 'quick', '--prove'], cities));
  const firstGap = await figureOf(page, 'Proven gap');
  await expect.poll(() => figureOf(page, 'Proven gap'), PATIENCE).toBeLessThan(firstGap);
  await expect.poll(() => pixelsIn(page, 'Gap by second', MESSAGE_COLOURS.report), PATIENCE).toBeGreaterThan(50);
  expect(await figureOf(page, 'Lower bound')).toBeLessThan(await figureOf(page, 'Best length'));
  await screenshot(page, 'proof');
});

test('a matrix without coordinates says that it has no map', async () => {
  const size = 60;
  const row = (a) => Array.from({ length: size }, (_, b) => (a === b ? 0 : 1 + (((a + 1) * (b + 1) * 7919) % 997)));
  const matrix = Array.from({ length: size }, (_, a) => row(a));
  const page = await open(await served(['simulate', '--seed', 1], JSON.stringify({ matrix })));
  await expect.poll(() => card(page, 'Best tour').textContent(), PATIENCE).toContain('has no map');
});
