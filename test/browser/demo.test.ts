// The static demo page, opened as a file with no server behind it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { ROOT } from '../support/command.js';
import { sharedBrowser } from './support.js';

const open = sharedBrowser();
const DEMO = pathToFileURL(join(ROOT, 'dist/demo.html')).href;

const statusSays = (page, text) => page.getByRole('status').filter({ hasText: text }).waitFor();

async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([file.text], file.name));
      return transfer;
    },
    { name, text },
  );
  await page.dispatchEvent('canvas', 'drop', { dataTransfer });
}

test('solves again after each click', async () => {
  const page = await open(DEMO);
  for (const [index, x] of [100, 400, 250].entries()) {
    await page.click('canvas', { position: { x, y: 100 + x / 2 } });
    await statusSays(page, new RegExp(`^${index + 1} cit(y|ies): a tour of length`));
  }
  await page.click('#scatter');
  await statusSays(page, '103 cities: a tour of length');
});

test("solves a dropped file, and saves the user's rows in visiting order", async () => {
  const page = await open(DEMO);
  await drop(page, 'box.csv', 'stop,x,y\n"A, the depot",0,0\nC,3,4\nB,3,0\nD,0,4\n');
  await statusSays(page, '4 cities: a tour of length 14,');
  await page.uncheck('#loop');
  await statusSays(page, '4 cities: a path of length 10,');
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('#save')]);
  const lines = readFileSync(await download.path(), 'utf8')
    .trim()
    .split('\n');
  expect([download.suggestedFilename(), lines.length]).toEqual(['box-route.csv', 5]);
  expect(lines[4]).toMatch(/,10$/);
});

test('names the line of a file that it cannot read', async () => {
  const page = await open(DEMO);
  await drop(page, 'bad.csv', 'x,y\n0,0\n1,1\n2,<b>oops</b>\n');
  await statusSays(page, /bad\.csv line 4.*<b>oops/);
});
