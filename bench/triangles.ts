// The time per evaluation of the triangles method. Its operators are local, so size should matter little.
import { generateCities } from '@twintour/geometry';
import { importBundled } from './harness/bundle.js';
import { median, startTable } from './harness/table.js';

const CITY_COUNTS = [100, 1000, 10_000];
/** The first generations of a run, in which the parents differ most. */
const OPTIONS = { method: 'triangles', actors: 30, maxGenerations: 20 } as const;
const SEEDS = [1, 2, 3];

export async function run(): Promise<void> {
  const { jobOf, runInline } = await importBundled<typeof import('@twintour/actors')>('@twintour/actors');
  const microsecondsEach = (count: number, seed: number): number => {
    const problem = { name: '', cities: generateCities(count, 'uniform', seed), ids: null };
    let generatedAtMs = 0;
    const { evaluations } = runInline(jobOf(problem, OPTIONS, seed), () => {
      generatedAtMs ||= performance.now();
    });
    return (1000 * (performance.now() - generatedAtMs)) / (evaluations - OPTIONS.actors);
  };

  // Once unmeasured, so that the smallest size does not pay for compiling.
  microsecondsEach(CITY_COUNTS[1], 0);
  const printRow = startTable('cities', `µs an evaluation, median of ${SEEDS.length}`);
  for (const count of CITY_COUNTS) {
    printRow(count.toLocaleString('en'), median(SEEDS.map((seed) => microsecondsEach(count, seed))).toFixed(1));
  }
}
