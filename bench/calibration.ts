// Fits the simulator's cost model to the timed calls of real runs, and prints its coefficients.
import type * as Actors from '@twintour/actors';
import type * as Codec from '@twintour/actors/codec';
import { individualOf, type MethodName, type Phase } from '@twintour/genetics';
import { generateCities } from '@twintour/geometry';
import { activityOfStep, termsOf } from '@twintour/simulator';
import { importBundled } from './harness/bundle.js';
import { leastSquares, predict, type Row, rounded, sum, type Terms, timed, totalNs } from './harness/fitting.js';
import { percent, startTable } from './harness/table.js';

/** For each method: cities, shape and options. All are run once to compile them, and the first shows the warm-up. */
const RUNS: Partial<Record<MethodName, [number, 'uniform' | 'clustered', Actors.JobOptions][]>> = {
  edges: [
    [1000, 'uniform', { actors: 50 }],
    [200, 'uniform', {}],
    [2500, 'clustered', { actors: 60 }],
    [10_000, 'uniform', { actors: 20 }],
    [1000, 'uniform', { actors: 8 }],
    [20_000, 'clustered', { actors: 4, maxGenerations: 10 }],
  ],
  triangles: [
    [150, 'uniform', { maxEvaluations: 10_000 }],
    [50, 'uniform', { maxEvaluations: 10_000 }],
    [1000, 'clustered', { actors: 20, maxGenerations: 30 }],
  ],
  paper: [
    [150, 'uniform', { maxEvaluations: 10_000 }],
    [50, 'uniform', { maxEvaluations: 10_000 }],
    [1000, 'clustered', { actors: 20, maxGenerations: 30 }],
  ],
};

interface Call extends Row {
  readonly activity: string;
  readonly phase: Phase | undefined;
}

export async function run(): Promise<void> {
  const coefficients: Record<string, object> = { message: await messageCoefficients() };
  const printRow = startTable('method', 'cities', 'measured, ms', 'model, ms', 'error');
  for (const [method, runs] of Object.entries(RUNS)) {
    // A copy of its own, so that no earlier method has warmed the code up.
    const actors = await importBundled<typeof Actors>('@twintour/actors', method);
    const jobs = runs.map(([count, shape, options]) => {
      const problem = { name: shape, ids: null, cities: generateCities(count, shape, 1) };
      return actors.jobOf(problem, { method: method as MethodName, ...options }, 1);
    });
    const [cold] = jobs.map((job) => timeRun(actors, job));
    const warm = jobs.map((job) => timeRun(actors, job));
    const activities = [...new Set(warm.flat().map(({ activity }) => activity))].sort();
    const fits = Object.fromEntries(activities.map((activity) => [activity, leastSquares(rowsOf(warm, activity))]));
    coefficients[method] = { warmUp: rounded(Math.max(0, totalNs(cold) - totalNs(warm[0]))), ...fits };
    for (const [index, calls] of warm.entries()) {
      const measured = totalNs(calls);
      const modelled = sum(calls, ({ activity, terms }) => predict(fits[activity], terms));
      const ms = [measured, modelled].map((ns) => (ns / 1e6).toFixed(0));
      printRow(method, runs[index][0], ...ms, percent(modelled / measured - 1, 0));
    }
  }
  console.log('\n`message` is MESSAGE_COST in the simulator. The others go into the files cost-coefficients.ts.');
  for (const [name, values] of Object.entries(coefficients)) console.log(`${name}: ${JSON.stringify(values)}`);
}

/** Runs a job on one host, and returns its calls: the activity, the phase, the terms and the time of each. */
function timeRun({ setUp, Coordinator, Host }: typeof Actors, job: Actors.Job): Call[] {
  const resources = { threads: 1, memoryBytes: Infinity, elapsedMs: () => 0, shouldStop: () => false };
  const { value: setup, ns: setUpNs } = timed(() => setUp(job, resources));
  const coordinator = new Coordinator(setup, { retryMs: Infinity });
  const host = new Host('host:0', () => false);
  const calls: Call[] = [];
  const fingerprints = new Map<Actors.Envelope['from'], unknown>();
  const note = (activity: string, ns: number, counts?: Parameters<typeof termsOf>[1]) =>
    calls.push({ activity, phase: host.phase, ns, terms: termsOf(setup.reduction.instance.size, counts) });
  const deliver = (queue: Actors.Envelope[]): void => {
    for (const envelope of queue) {
      const { from, to, message } = envelope;
      const { value: answers, ns } = timed(() => (to === 'coordinator' ? coordinator : host).receive(envelope));
      queue.push(...answers);
      if (message.kind === 'assign' || message.kind === 'advance') note(message.kind, ns);
      if (message.kind !== 'report' || coordinator.outcome) continue;
      note(answers.length > 0 ? 'open' : fingerprints.get(from) === message.fingerprint ? 'report' : 'change', ns);
      fingerprints.set(from, message.fingerprint);
    }
  };

  note('setUp', setUpNs);
  deliver(coordinator.place([{ address: host.address, maxActors: Infinity }], 1));
  while (!coordinator.outcome) {
    const { evaluations, work } = host.spent;
    const { value: sent, ns } = timed(() => host.step());
    const counts = { evaluations: host.spent.evaluations - evaluations, work: host.spent.work - work };
    note(activityOfStep(coordinator.generation, host.phase), ns, counts);
    deliver(sent);
  }
  return calls;
}

/** One row for each phase of each run, scaled so that small runs count as much as large ones. */
function rowsOf(runs: Call[][], activity: string): Row[] {
  return runs.flatMap((all) => {
    const calls = all.filter((call) => call.activity === activity);
    const scale = totalNs(calls);
    return [...new Set(calls.map(({ phase }) => phase))].map((phase) => {
      const own = calls.filter((call) => call.phase === phase);
      const terms = Object.keys(own[0].terms).map((term) => [term, sum(own, ({ terms }) => terms[term]) / scale]);
      return { terms: Object.fromEntries(terms), ns: totalNs(own) / scale };
    });
  });
}

/** An offer is encoded, handed from thread to thread at each end, and decoded. Each end pays half. */
async function messageCoefficients(): Promise<Terms> {
  const { encode, decode } = await importBundled<typeof Codec>('@twintour/actors/codec');
  const repeats = 2000;
  const rows = [100, 100, 1000, 10_000, 100_000].map((bytes) => {
    const message = { kind: 'offer' as const, ...individualOf(new Uint8Array(bytes), 1) };
    const { ns } = timed(() => {
      for (let repeat = 0; repeat < repeats; repeat++) {
        const wire = encode({ from: 0, to: 1, epoch: 1, generation: 1, message });
        decode(structuredClone(wire, { transfer: [wire.buffer as ArrayBuffer] }));
      }
    });
    const endNs = ns / repeats / 2;
    return { terms: { each: 1 / endNs, perByte: bytes / endNs }, ns: 1 };
  });
  // The first row only warmed the code up.
  return { each: 0, perByte: 0, ...leastSquares(rows.slice(1)) };
}
