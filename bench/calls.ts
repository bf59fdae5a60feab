// Warm library calls on small problems, beside linkern's whole process and the baseline's library.
// The instances are random, in TSPLIB's EUC_2D. The excess is over the optimum, which `prove` finds.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { pathToFileURL } from 'node:url';
import { renderCities } from '@twintour/formats';
import { generateCities } from '@twintour/geometry';
import type { BenchOptions } from './harness/options.js';
import { BASELINE, LINKERN, namedPeers } from './harness/peers.js';
import { SCRATCH } from './harness/scratch.js';
import { mean, percent, startTable } from './harness/table.js';
import { importLibrary } from './harness/twintour.js';

type Library = Awaited<ReturnType<typeof importLibrary>>;
type Problem = Awaited<ReturnType<Library['readProblem']>>;
type Sample = { readonly file: string; readonly problem: Problem; readonly seed: number };

/** How many instances of each size. */
const SIZES = new Map([
  [10, 20],
  [100, 40],
  [300, 10],
]);
const WARM_UP_CALLS = 40;

export async function run({ seeds: [firstSeed] = [1] }: BenchOptions): Promise<void> {
  const library = await importLibrary();
  const solvers = await solversOf(library);
  const printRow = startTable('cities', 'solver', 'ms a call', "over twintour's", 'mean excess', 'longest stall, ms');

  for (const [cities, count] of SIZES) {
    const samples: Sample[] = [];
    for (let seed = firstSeed * 1000; samples.length < count; seed++) {
      const file = join(SCRATCH, `calls-${seed}.tsp`);
      const generated = { ...generateCities(cities, 'uniform', seed), metric: 'EUC_2D' } as const;
      writeFileSync(file, renderCities('tsplib', { name: 'calls', cities: generated, ids: null }));
      samples.push({ file, problem: await library.readProblem(file), seed });
    }
    for (let call = 0; call < WARM_UP_CALLS; call++) await library.solve(samples[0].problem);

    const rows = [];
    for (const [name, solve] of solvers) rows.push({ name, ...(await timed(samples, solve)) });
    const optima: number[] = [];
    for (const sample of samples) optima.push(await provenOptimum(library, sample));
    for (const { name, ms, lengths, stallMs } of rows) {
      const excess = percent(mean(lengths.map((length, index) => length / optima[index] - 1)), 4);
      const stall = name === LINKERN.name ? '–' : stallMs.toFixed(1);
      printRow(cities, name, ms.toFixed(2), (ms / rows[0].ms).toFixed(1), excess, stall);
    }
  }
}

/** Each solver returns the length of its tour. */
async function solversOf(library: Library): Promise<Map<string, (sample: Sample) => Promise<number>>> {
  const solvers = new Map<string, (sample: Sample) => Promise<number>>();
  solvers.set('twintour', async ({ problem, seed }) => (await library.solve(problem, { seed })).length);
  for (const peer of namedPeers(LINKERN, BASELINE)) {
    const path = process.env[peer.variable] as string;
    if (peer === LINKERN) {
      solvers.set(peer.name, async ({ file, seed }) => Number(peer.lengthIn(output(path, seed, file))));
    } else {
      const baseline: Library = await import(new URL('../dist/index.js', pathToFileURL(path)).href);
      solvers.set(peer.name, async ({ problem, seed }) => (await baseline.solve(problem, { seed })).length);
    }
  }
  return solvers;
}

function output(program: string, seed: number, file: string): string {
  return execFileSync(program, ['-s', String(seed), file], { cwd: SCRATCH, encoding: 'utf8', stdio: 'pipe' });
}

async function timed(samples: readonly Sample[], solve: (sample: Sample) => Promise<number>) {
  const delays = monitorEventLoopDelay({ resolution: 1 });
  const lengths: number[] = [];
  delays.enable();
  const startMs = performance.now();
  for (const sample of samples) lengths.push(await solve(sample));
  const ms = (performance.now() - startMs) / samples.length;
  delays.disable();
  return { ms, lengths, stallMs: delays.max / 1e6 };
}

async function provenOptimum(library: Library, { problem, seed }: Sample): Promise<number> {
  const { length, optimal } = await library.solve(problem, { prove: true, seed });
  if (!optimal) throw new Error(`The optimum of the instance with seed ${seed} was not proven.`);
  return length;
}
