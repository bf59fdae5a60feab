// The operators of the triangles method are local, so an evaluation should cost about the same at every size.
import { importSource } from './source.js';
import { median, startTable } from './table.js';

const CITY_COUNTS = [100, 1000, 10_000];
/** The first generations of a run, in which the parents differ most. */
const OPTIONS = { method: 'triangles', actors: 30, maxGenerations: 20 };
const SEEDS = [1, 2, 3];

export async function run() {
  const { jobOf, runInline } = await importSource('@twintour/actors');
  const { generateCities } = await importSource('@twintour/geometry');
  const microsecondsEach = (count, seed) => {
    const problem = { name: '', cities: generateCities(count, 'uniform', seed), ids: null };
    let generatedAtMs;
    const { evaluations } = runInline(jobOf(problem, OPTIONS, seed), () => {
      generatedAtMs ??= performance.now();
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
