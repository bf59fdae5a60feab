// Fits the simulator's costs of regions and their dispatch to timed runs, and prints TASK_COSTS.
import type * as Actors from '@twintour/actors';
import { generateCities } from '@twintour/geometry';
import { taskBytesOf, termsOf } from '@twintour/simulator';
import { importBundled } from './harness/bundle.js';
import { leastSquares, predict, type Row, sum, timed, totalNs } from './harness/fitting.js';
import { percent, startTable } from './harness/table.js';

/** The first run only warms the code up. The last stops early: it is there for set-up and the first rounds. */
const RUNS = [
  { cities: 25_000, shape: 'uniform', rounds: 2 },
  { cities: 30_000, shape: 'uniform', rounds: Infinity },
  { cities: 40_000, shape: 'clustered', rounds: Infinity },
  { cities: 200_000, shape: 'uniform', rounds: 2 },
] as const;
const ACTIVITIES = ['setUp', 'dispatch', 'firstSlice', 'slice'] as const;

/** The calls of one activity in one round, added up. */
interface Total extends Row {
  readonly activity: (typeof ACTIVITIES)[number];
  ns: number;
}

export async function run(): Promise<void> {
  const actors = await importBundled<typeof Actors>('@twintour/actors');
  const runs = RUNS.map(({ cities, shape, rounds }) => {
    const problem = { name: shape, ids: null, cities: generateCities(cities, shape, 1) };
    return timeRun(actors, actors.jobOf(problem, {}, 1), rounds);
  }).slice(1);

  const printRow = startTable('activity', 'cities', 'measured, ms', 'model, ms', 'error');
  const fits = ACTIVITIES.map((activity) => {
    const totals = runs.map((all) => all.filter((total) => total.activity === activity));
    // Rows are scaled by their run's whole time, so that an activity counts most where it takes the largest share.
    const fit = leastSquares(totals.flatMap((own, index) => own.map((total) => scaled(total, totalNs(runs[index])))));
    for (const [index, own] of totals.entries()) {
      const [measured, modelled] = [totalNs(own), sum(own, ({ terms }) => predict(fit, terms))];
      const ms = [measured, modelled].map((ns) => (ns / 1e6).toFixed(0));
      printRow(activity, RUNS[index + 1].cities, ...ms, percent(modelled / measured - 1, 0));
    }
    return [activity, fit];
  });
  console.log(`\nFor packages/simulator/src/task-costs.ts:\n${JSON.stringify(Object.fromEntries(fits))}`);
}

function scaled({ terms, ns }: Row, scale: number): Row {
  return {
    terms: Object.fromEntries(Object.entries(terms).map(([name, value]) => [name, value / scale])),
    ns: ns / scale,
  };
}

/** Runs a job on one host, to its end or for so many rounds. */
function timeRun({ setUp, Coordinator, Host }: typeof Actors, job: Actors.Job, rounds: number): Total[] {
  const totals = new Map<string, Total>();
  const add = (activity: Total['activity'], round: number, ns: number, size: number, work = 0): void => {
    const key = `${activity} ${round}`;
    const total = totals.get(key) ?? { activity, ns: 0, terms: {} };
    totals.set(key, total);
    total.ns += ns;
    for (const [term, value] of Object.entries(termsOf(size, { evaluations: 0, work }))) {
      // A cost for each call is too small to be told apart from the costs that grow with the size.
      if (term !== 'each') total.terms[term] = (total.terms[term] ?? 0) + value;
    }
  };

  const resources = { threads: 1, memoryBytes: Infinity, elapsedMs: () => 0, shouldStop: () => false };
  const { value: coordinator, ns } = timed(() => new Coordinator(setUp(job, resources), { retryMs: Infinity }));
  add('setUp', 0, ns, job.cities.count);
  const host = new Host('host:0', () => false);
  const dispatch = (call: () => Actors.Envelope[]): void => {
    const { work, generation } = coordinator;
    const { value: sent, ns } = timed(call);
    const worked = coordinator.work - work;
    if (!coordinator.outcome) add('dispatch', worked > 0 ? -1 - generation : generation, ns, taskBytesOf(sent), worked);
    for (const envelope of sent) host.receive(envelope);
  };

  dispatch(() => coordinator.place([{ address: host.address, maxActors: Infinity }], 1));
  for (let previous: Actors.TaskMessage | undefined; host.currentTask && coordinator.generation < rounds; ) {
    const [message, { work }] = [host.currentTask, host.spent];
    const { value: sent, ns } = timed(() => host.step());
    const activity = message === previous ? 'slice' : 'firstSlice';
    add(activity, coordinator.generation, ns, taskBytesOf([{ message }]), host.spent.work - work);
    previous = message;
    for (const envelope of sent) dispatch(() => coordinator.receive(envelope));
  }
  return [...totals.values()];
}
