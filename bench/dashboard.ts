// What --watch costs a solve, whatever the browser does, and the page's frame times over a large tour.
import { spawn } from 'node:child_process';
import { once, setMaxListeners } from 'node:events';
import { get } from 'node:http';
import { text } from 'node:stream/consumers';
import type { SolveResult } from '@twintour/actors';
import type { Browser } from 'playwright-core';
import { launchChromium } from '../scripts/chromium.js';
import { startTable } from './harness/table.js';
import { BIN, twintour } from './harness/twintour.js';

const CITIES = 100_000;
/** One thread solves, which leaves a second core to the browser. */
const SOLVE = 'solve - --json --quiet --seed 1 --threads 1 --actors 8 --max-generations 20'.split(' ');
const PRINT_CPU = "data:text/javascript,process.on('exit', () => console.error(process.cpuUsage().user / 1e6))";
const STUCK_REQUESTS = 20;

/** Uses the dashboard until the solve has `ended`, and returns the page's frame times in milliseconds. */
type Watcher = (url: string, ended: AbortSignal) => Promise<number[]>;

export async function run(): Promise<void> {
  const cities = twintour('generate', '--cities', CITIES, '--seed', 1);
  const browser = await launchChromium();
  const watchers: Record<string, Watcher | null> = {
    'no --watch': null,
    'no page open': async () => [],
    [`${STUCK_REQUESTS} requests that are never read`]: neverRead,
    'a page that pans and zooms': (url, ended) => panAndZoom(browser, url, ended, 1),
    'the same, 20 times slower': (url, ended) => panAndZoom(browser, url, ended, 20),
  };
  const printRow = startTable(
    `${CITIES.toLocaleString('en')} cities, watched by`,
    'solve, s',
    'its CPU, s',
    'same tour',
    'frame, ms: median',
    '95th percentile',
    'longest',
  );
  try {
    let firstTour: string | undefined;
    for (const [name, watch] of Object.entries(watchers)) {
      const [{ seconds, tour }, cpuSeconds, framesMs] = await solve(cities, watch);
      firstTour ??= tour.join();
      framesMs.sort((a, b) => a - b);
      const frameAt = (share: number): string => framesMs[Math.round(share * (framesMs.length - 1))]?.toFixed(0) ?? '';
      printRow(
        name,
        seconds.toFixed(1),
        cpuSeconds.toFixed(1),
        tour.join() === firstTour ? 'yes' : 'NO',
        ...[0.5, 0.95, 1].map(frameAt),
      );
    }
  } finally {
    await browser.close();
  }
}

async function solve(cities: string, watch: Watcher | null): Promise<[SolveResult, number, number[]]> {
  const child = spawn(process.execPath, ['--import', PRINT_CPU, BIN, ...SOLVE, ...(watch ? ['--watch'] : [])]);
  const ended = new AbortController();
  child.stdin.end(cities);
  const result = text(child.stdout).then(JSON.parse);
  child.stdout.once('data', () => ended.abort());
  const url = watch ? (/http\S+/.exec(String(await once(child.stderr, 'data')))?.[0] ?? '') : '';
  return Promise.all([result, text(child.stderr).then(Number), watch?.(url, ended.signal) ?? []]);
}

async function neverRead(url: string, ended: AbortSignal): Promise<number[]> {
  setMaxListeners(0, ended);
  for (let count = 0; count < STUCK_REQUESTS; count++) {
    get(`${url}run/map`, { signal: ended }, (answer) => answer.pause()).on('error', () => {});
  }
  return [];
}

/** With every layer on, until the solve ends. Returns the time from each of the page's frames to the next. */
async function panAndZoom(browser: Browser, url: string, ended: AbortSignal, slowdown: number): Promise<number[]> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 1000 } });
  await page.goto(url);
  for (const name of ['Delaunay', 'Voronoi']) await page.getByRole('button', { name }).click();
  await page.getByText('Zoom in to see the diagram.').waitFor();
  await page.locator('.map canvas').hover();
  await (await page.context().newCDPSession(page)).send('Emulation.setCPUThrottlingRate', { rate: slowdown });
  // The script is a string because it runs in the page, which has neither these types nor the helpers that tsx adds.
  const times = await page.evaluateHandle<number[]>(`(() => {
    const times = [];
    requestAnimationFrame(function note(nowMs) {
      times.push(nowMs);
      requestAnimationFrame(note);
    });
    return times;
  })()`);
  await page.mouse.down();
  for (let step = 0; !ended.aborted; step++) {
    await page.mouse.move(480 + 100 * Math.cos(step / 10), 400 + 100 * Math.sin(step / 10));
    await page.mouse.wheel(0, step % 80 < 40 ? -25 : 25);
  }
  const timesMs = await times.jsonValue();
  await page.close();
  return timesMs.slice(1).map((timeMs, frame) => timeMs - timesMs[frame]);
}
