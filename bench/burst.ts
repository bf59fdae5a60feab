// 10,000 library calls on 10 to 100 cities, 100 at a time: the threads that they start, and memory as they go on.
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { generateCities } from '@twintour/geometry';
import { startTable } from './harness/table.js';
import { importLibrary } from './harness/twintour.js';

const CALLS = 10_000;
const AT_ONCE = 100;
const CALLS_PER_ROW = 2000;

export async function run(): Promise<void> {
  const { solve } = await importLibrary();
  const inputs = Array.from({ length: 91 }, (_, index) => {
    const { x, y } = generateCities(10 + index, 'uniform', index);
    return Array.from(x, (_, city) => ({ id: city, x: x[city], y: y[city] }));
  });
  let threads = 0;
  process.on('worker', () => threads++);
  const delays = monitorEventLoopDelay({ resolution: 1 });
  delays.enable();
  const printRow = startTable(
    'calls',
    'threads started',
    'resident MB',
    'calls a second',
    'stall in ms: 99.9%',
    'longest',
  );

  let [started, ended, rowStartMs] = [0, 0, performance.now()];
  const caller = async (): Promise<void> => {
    while (started < CALLS) {
      await solve(inputs[started % inputs.length], { seed: started++ });
      if (++ended % CALLS_PER_ROW !== 0) continue;
      const perSecond = (1000 * CALLS_PER_ROW) / (performance.now() - rowStartMs);
      const stalls = [delays.percentile(99.9), delays.max].map((ns) => (ns / 1e6).toFixed(1));
      printRow(ended, threads, Math.round(process.memoryUsage.rss() / 2 ** 20), Math.round(perSecond), ...stalls);
      delays.reset();
      rowStartMs = performance.now();
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, caller));
}
