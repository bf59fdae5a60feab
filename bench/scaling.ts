// The simulated speed-up of solving by regions, up to 256 hosts and with slow ones, at 1 ms and 1 Gbit/s.
// No figure depends on the clock of the machine that runs it.

import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type * as Actors from '@twintour/actors';
import { pack } from '@twintour/actors/codec';
import { readProblem } from '@twintour/formats';
import { type Series, seriesPlot } from '@twintour/lab/plot';
import type * as Simulator from '@twintour/simulator';
import type { TraceEvent } from '@twintour/tracing';
import { importBundled } from './harness/bundle.js';
import { instanceNamed } from './harness/instances.js';
import type { BenchOptions } from './harness/options.js';
import { percent, startTable } from './harness/table.js';

const INSTANCES = ['uniform60000', 'uniform1000000'];
const HOSTS = [1, 4, 16, 64, 256];
/** With a real cluster's retry timeout. */
const NETWORK = { latency: 1, bandwidth: 1000, retryTimeout: 400 };

const { conditionsOf, jobOf, simulate, TASK_KINDS } = await importBundled<typeof Actors & typeof Simulator>([
  '@twintour/actors',
  '@twintour/simulator',
]);

export async function run({ instances = INSTANCES, plots }: BenchOptions): Promise<void> {
  const busy = ['hosts busy', 'coordinator busy', 'broker busy'];
  const printRow = startTable(
    'instance',
    'hosts',
    'simulated, s',
    'speed-up',
    ...busy,
    'longer with 1 in 8 slow',
    'same tour',
  );
  const series: Series[] = [];
  memoiseRegions();
  for (const name of instances) {
    const job = jobOf(await readProblem(instanceNamed(name).file, {}), {}, 1);
    const points = [];
    let alone: Timed | undefined;
    for (const hosts of HOSTS) {
      const equal = await timedRun(job, hosts, 0);
      const unequal = hosts >= 8 ? await timedRun(job, hosts, hosts / 8) : null;
      alone ??= equal;
      const speedUp = alone.seconds / equal.seconds;
      const shares = [equal.busy.hosts, equal.busy.coordinator, equal.busy.broker].map((share) => percent(share, 0));
      const longer = unequal ? percent(unequal.seconds / equal.seconds - 1, 1) : '';
      const { route } = alone.outcome;
      const isSame = [equal, unequal ?? equal].every(({ outcome }) =>
        outcome.route.every((city, at) => city === route[at]),
      );
      printRow(name, hosts, equal.seconds.toFixed(2), speedUp.toFixed(1), ...shares, longer, isSame ? 'yes' : 'NO');
      points.push({ x: hosts, y: speedUp });
    }
    series.push({ name, points });
  }
  const ideal: Series = { name: 'ideal', style: 'dashed', points: HOSTS.map((x) => ({ x, y: x })) };
  const [x, y] = ['hosts', 'speed-up'].map((label) => ({ label, log: true, ticks: HOSTS }));
  mkdirSync(plots, { recursive: true });
  writeFileSync(join(plots, 'speed-up.svg'), seriesPlot({ title: 'Simulated speed-up', x, y }, [...series, ideal]));
  console.log(`\nThe plot is ${join(plots, 'speed-up.svg')}.`);
}

interface Timed extends Simulator.Simulation {
  /** From the start of set-up until the coordinator has merged the last round. */
  readonly seconds: number;
}

/** `slowHosts` of the hosts, evenly spread, run at a quarter of the speed. */
async function timedRun(job: Actors.Job, hosts: number, slowHosts: number): Promise<Timed> {
  const slow = Array.from({ length: slowHosts }, (_, index) => ({ host: 8 * index + 3, factor: 4 }));
  let endMs = Number.NaN;
  const onEvents = (batch: readonly TraceEvent[]): void => {
    endMs = batch.find(({ event }) => event === 'end')?.atMs ?? endMs;
  };
  const conditions = conditionsOf({ ...NETWORK, hosts, slow });
  const simulation = await simulate(job, { conditions, trace: { sample: Number.MIN_VALUE, onEvents } });
  return { ...simulation, seconds: endMs / 1000 };
}

/**
 * A region's output and work depend only on its input. So each distinct input is solved once, and later runs repeat its
 * recorded slices. Every message, and all of the coordinator's cutting and merging, still runs each time.
 */
function memoiseRegions(): void {
  const { region } = TASK_KINDS;
  const solve = region.run;
  const memory = new Map<string, { works: Float64Array; output: unknown }>();
  region.run = function* (input, context) {
    const key = createHash('sha1').update(pack(input)).digest('hex');
    let recorded = memory.get(key);
    if (!recorded) {
      const spent = { evaluations: 0, work: 0 };
      const slices = solve(input, { ...context, spent });
      const works: number[] = [];
      let slice: IteratorResult<void, unknown>;
      do {
        const before = spent.work;
        slice = slices.next();
        works.push(spent.work - before);
      } while (!slice.done);
      recorded = { works: Float64Array.from(works), output: slice.value };
      memory.set(key, recorded);
    }
    for (const [index, work] of recorded.works.entries()) {
      if (index > 0) yield;
      context.spent.work += work;
    }
    return structuredClone(recorded.output);
  };
}
