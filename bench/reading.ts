// The time and memory that reading a CSV file takes, which should be proportional to its rows.
// Each file is read in a process of its own.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median, startTable } from './harness/table.js';
import { LIBRARY_URL } from './harness/twintour.js';

const ROW_COUNTS = [100_000, 1_000_000];
const RUNS = 3;

const READ_AND_REPORT = `
  import { readProblem } from ${JSON.stringify(LIBRARY_URL)};
  const started = performance.now();
  const { cities } = await readProblem(process.argv[1]);
  const seconds = (performance.now() - started) / 1000;
  console.log(JSON.stringify({ rows: cities.count, seconds, peakMb: process.resourceUsage().maxRSS / 1024 }));
`;

export async function run(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'twintour-reading-'));
  const printRow = startTable(
    'CSV rows',
    'file, MB',
    `seconds, median of ${RUNS}`,
    'times the first',
    'peak memory, MB',
  );
  try {
    let firstSeconds: number | undefined;
    for (const count of ROW_COUNTS) {
      const path = join(folder, `${count}.csv`);
      writeFileSync(path, stops(count));
      const runs = Array.from({ length: RUNS }, () => readOnce(path));
      const seconds = median(runs.map((each) => each.seconds));
      firstSeconds ??= seconds;
      printRow(
        runs[0].rows.toLocaleString('en'),
        (statSync(path).size / 2 ** 20).toFixed(1),
        seconds.toFixed(2),
        (seconds / firstSeconds).toFixed(1),
        median(runs.map((each) => each.peakMb)).toFixed(0),
      );
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function stops(count: number): string {
  const spread = (row: number, step: number): string => (((row * step) % 1) * 10_000).toFixed(2);
  const rows = Array.from({ length: count }, (_, row) => `s${row},${spread(row, Math.SQRT2)},${spread(row, Math.PI)}`);
  return `id,x,y\n${rows.join('\n')}\n`;
}

function readOnce(path: string): { rows: number; seconds: number; peakMb: number } {
  return JSON.parse(
    execFileSync(process.execPath, ['--input-type=module', '--eval', READ_AND_REPORT, path]).toString(),
  );
}
