// What --trace costs a solve, and the memory that `twintour trace` needs for a long trace.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import type { SolveResult } from '@twintour/actors';
import { instanceNamed } from './harness/instances.js';
import { SCRATCH } from './harness/scratch.js';
import { median, percent, startTable } from './harness/table.js';
import { BIN, twintour } from './harness/twintour.js';

const RUNS = [
  ['uniform1000', 5],
  ['uniform3000', 3],
  ['uniform10000', 3],
] as const;
const EVENTS = 5_000_000;
const TRACE = join(SCRATCH, 'trace.jsonl');
const PRINT_PEAK = 'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))';

export async function run(): Promise<void> {
  const printRow = startTable('instance', 'threads', 'events', 'untraced, s', 'traced, s', 'cost', 'same tour');
  for (const [name, repeats] of RUNS) {
    for (const threads of [1, 2]) {
      const args = ['solve', instanceNamed(name).file, '--seed', 1, '--threads', threads, '--json', '--quiet'];
      const solve = (...flags: string[]): SolveResult => JSON.parse(twintour(...args, ...flags));
      // The two take turns, so that a change in the machine's load affects both alike.
      const pairs = Array.from({ length: repeats }, () => [solve(), solve('--trace', TRACE)]);
      const [plain, traced] = [0, 1].map((side) => median(pairs.map((pair) => pair[side].seconds)));
      const same = new Set(pairs.flat().map(({ tour }) => tour.join())).size === 1;
      const times = [plain.toFixed(2), traced.toFixed(2), percent(traced / plain - 1, 1)];
      printRow(name, threads, linesOfTrace().length.toLocaleString('en'), ...times, same ? 'yes' : 'NO');
    }
  }
  console.log();
  await summariseLongTrace();
}

function linesOfTrace(): string[] {
  return readFileSync(TRACE, 'utf8').trimEnd().split('\n');
}

/** Pipes the last run's events to `twintour trace` repeatedly. */
async function summariseLongTrace(): Promise<void> {
  const [header, ...events] = linesOfTrace();
  const block = Buffer.from(`${events.join('\n')}\n`);
  const blocks = new Array(Math.ceil(EVENTS / events.length)).fill(block);
  const startedAtMs = performance.now();
  const child = spawn(process.execPath, ['--import', PRINT_PEAK, BIN, 'trace', '-', '--json']);
  const [summary, peakKb] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    pipeline([`${header}\n`, ...blocks], child.stdin),
    once(child, 'close'),
  ]);
  startTable('events summarised', 'trace, MB', 'seconds', 'peak memory, MB')(
    JSON.parse(summary).events.toLocaleString('en'),
    ((block.length * blocks.length) / 2 ** 20).toFixed(0),
    ((performance.now() - startedAtMs) / 1000).toFixed(1),
    (Number(peakKb) / 1024).toFixed(0),
  );
}
