// The time and memory that reading each kind of input takes, which should be proportional to its rows.
// Each file is read in a process of its own.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median, startTable } from './harness/table.js';
import { LIBRARY_URL } from './harness/twintour.js';

const RUNS = 3;

const READ_AND_REPORT = `
  import { readProblem } from ${JSON.stringify(LIBRARY_URL)};
  const before = process.cpuUsage();
  await readProblem(process.argv[1]);
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  console.log(JSON.stringify({ seconds: (userCPUTime + systemCPUTime - before.user - before.system) / 1e6, peakMb: maxRSS / 1024 }));
`;

const lines = (count: number, line: (row: number) => string): string =>
  Array.from({ length: count }, (_, row) => line(row)).join('\n');
/** Evenly spread values from 0 to 80, which serve as coordinates, degrees and distances. */
const spread = (row: number, step: number): string => (((row * step) % 1) * 80).toFixed(4);
const x = (row: number): string => spread(row, Math.SQRT2);
const y = (row: number): string => spread(row, Math.PI);

/** For a table from every city to every city, `count` is the number of cells. */
function square(count: number, cell: (from: number, to: number, length: number) => string): string[][] {
  const cities = Array.from({ length: Math.round(Math.sqrt(count)) }, (_, city) => city);
  return cities.map((from) =>
    cities.map((to) => cell(from, to, from === to ? 0 : 1 + ((from * 7919 + to * 104_729) % 9973))),
  );
}

/** Each input, with its smaller number of rows. */
const INPUTS: [name: string, rows: number, content: (count: number) => string][] = [
  ['CSV', 100_000, (count) => `id,x,y\n${lines(count, (row) => `s${row},${x(row)},${y(row)}`)}`],
  ['CSV, both in one cell', 20_000, (count) => `id,GPS\n${lines(count, (row) => `s${row},"${x(row)}, ${y(row)}"`)}`],
  [
    'List of legs',
    100_000,
    (count) =>
      `from,to,km\n${square(count, (from, to, length) => `s${from},s${to},${length}`)
        .flat()
        .join('\n')}`,
  ],
  [
    'Half matrix',
    100_000,
    (count) =>
      square(2 * count, (_from, _to, length) => `${length}`)
        .map((row, from) => row.slice(0, from + 1))
        .join('\n'),
  ],
  ['JSON Lines', 20_000, (count) => lines(count, (row) => `{"id":"s${row}","lat":${x(row)},"lon":${y(row)}}`)],
  [
    'Valhalla',
    50_000,
    (count) =>
      `{"sources_to_targets":[[${square(count, (from, to, length) => `{"from_index":${from},"to_index":${to},"time":${length}}`).join('],[')}]]}`,
  ],
  [
    'Google Routes',
    50_000,
    (count) =>
      `[${square(count, (from, to, length) => `{"originIndex":${from},"destinationIndex":${to},"duration":"${length}s"}`)}]`,
  ],
  [
    'VROOM',
    20_000,
    (count) =>
      `{"vehicles":[{}],"jobs":[${lines(count, (row) => `${row ? ',' : ''}{"id":${row},"location":[${x(row)},${y(row)}]}`)}]}`,
  ],
  [
    'KML',
    20_000,
    (count) =>
      `<kml>${lines(count, (row) => `<Placemark><name>s${row}</name><Point><coordinates>${x(row)},${y(row)}</coordinates></Point></Placemark>`)}</kml>`,
  ],
  ['Excellon', 50_000, (count) => `M48\nMETRIC\nT1C0.8\n%\nT1\n${lines(count, (row) => `X${x(row)}Y${y(row)}`)}\nM30`],
];

export async function run(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'twintour-reading-'));
  const path = join(folder, 'input');
  const printRow = startTable(
    'Input',
    'rows or cells',
    `CPU seconds, median of ${RUNS}`,
    'for ten times as many',
    'ratio',
    'peak memory, MB',
  );
  try {
    for (const [name, rows, content] of INPUTS) {
      const [small, large] = [rows, 10 * rows].map((count) => {
        writeFileSync(path, content(count));
        const runs = Array.from({ length: RUNS }, () => readOnce(path));
        return { seconds: median(runs.map((each) => each.seconds)), peakMb: median(runs.map((each) => each.peakMb)) };
      });
      printRow(
        name,
        rows.toLocaleString('en'),
        small.seconds.toFixed(2),
        large.seconds.toFixed(2),
        (large.seconds / small.seconds).toFixed(1),
        large.peakMb.toFixed(0),
      );
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function readOnce(path: string): { seconds: number; peakMb: number } {
  return JSON.parse(
    execFileSync(process.execPath, ['--input-type=module', '--eval', READ_AND_REPORT, path]).toString(),
  );
}
