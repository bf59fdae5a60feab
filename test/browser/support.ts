// Shared by the browser tests: a Chromium, a cluster's page, and ways to read what the page shows.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';
import { startCluster } from '../http/support.js';

export const PATIENCE = { timeout: 90_000, interval: 100 };
export const MARKUP = '<img src=x onerror=alert(1)>';

/** One browser for a file's tests. Each page that it opens must raise no error and call no server but its own. */
export function sharedBrowser() {
  let browser = null;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  return async (url, viewport = { width: 1440, height: 1000 }) => {
    const page = await browser.newPage({ viewport });
    const faults = [];
    page.setDefaultTimeout(PATIENCE.timeout);
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (line) => /Content Security Policy/i.test(line.text()) && faults.push(line.text()));
    page.on(
      'request',
      (request) => new URL(request.url()).origin !== new URL(url).origin && faults.push(request.url()),
    );
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}

/** Cities on a jittered grid as CSV. The one at the very centre is named with markup. */
export function gridCsv(side) {
  const rows = Array.from({ length: side * side }, (_, city) => {
    const [column, row] = [city % side, Math.floor(city / side)];
    const isEdge = [column, row].some((index) => index === 0 || index === side - 1);
    if (2 * city + 1 === side * side) return `${MARKUP},${100 * column},${100 * row}`;
    const jitter = (salt) => (isEdge ? 0 : ((city * city * salt) % 61) - 30);
    return `stop ${city},${100 * column + jitter(17)},${100 * row + jitter(29)}`;
  });
  return `name,x,y\n${rows.join('\n')}\n`;
}

export const card = (page, title) => page.getByRole('region', { name: title });

export async function figureOf(page, name) {
  const text = await page.locator(`.figures dt:text-is("${name}") + dd`).textContent();
  return Number.parseFloat(text.replaceAll(',', ''));
}

export const pictureOf = (page) =>
  card(page, 'Best tour')
    .locator('canvas')
    .evaluate((canvas) => canvas.toDataURL());

/** How many of a card's pixels are near a colour. */
export function pixelsIn(page, title, colour) {
  const canvas = card(page, title).locator('canvas').first();
  return canvas.evaluate((element, hex) => {
    const wanted = [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16));
    const { data } = element.getContext('2d').getImageData(0, 0, element.width || 1, element.height || 1);
    let count = 0;
    for (let at = 0; at < data.length; at += 4) {
      if (data[at + 3] > 20 && wanted.every((channel, index) => Math.abs(data[at + index] - channel) < 12)) count++;
    }
    return count;
  }, colour);
}

/** The name that the map shows for the city at its centre. */
export async function nameAtCentre(page) {
  await expect.poll(() => pixelsIn(page, 'Best tour', '#1b2a41'), PATIENCE).toBeGreaterThan(0);
  await card(page, 'Best tour').locator('canvas').hover();
  return page.getByRole('tooltip').textContent();
}

export async function downloaded(page, format) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByLabel(`Download ${format}`).click()]);
  return readFileSync(await download.path(), 'utf8');
}

/** Starts a cluster that ends with the test, and opens its dashboard. */
export async function openCluster(open, { workers = 2, env = {}, viewport = undefined } = {}) {
  const { api, stop } = await startCluster(['--workers', workers], env);
  onTestFinished(() => stop());
  return { api, page: await open(`${api.url}/`, viewport) };
}

export const expectStatus = (page, words) =>
  expect.poll(() => page.getByRole('status').textContent(), PATIENCE).toMatch(words);

export const fileOf = (name, content) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });

export const chooseFile = (page, name, content) =>
  page.getByLabel('Drop a file, or choose one').setInputFiles(fileOf(name, content));

export const clickButton = (page, name) => page.getByRole('button', { name, exact: true }).click();

/** The text of each cell of a table's body, row by row. */
export const cellsOf = (parent) =>
  parent.locator('tbody tr').evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));

/** Saves a picture of the page if SCREENSHOT_DIR is set. */
export async function screenshot(page, name) {
  const folder = process.env.SCREENSHOT_DIR;
  if (folder) await page.screenshot({ path: join(folder, `${name}.png`), fullPage: true });
}
