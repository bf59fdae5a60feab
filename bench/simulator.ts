// The simulated speed-up of one large job. No figure depends on the clock of the machine that runs it.
import { mkdirSync, writeFileSync } from 'node:fs';
import { jobOf, type Outcome } from '@twintour/actors';
import { readProblem } from '@twintour/formats';
import { type Point, seriesPlot } from '@twintour/lab/plot';
import { conditionsOf, simulate } from '@twintour/simulator';
import { applyPatch, patchBetween } from '../packages/actors/src/protocol/patch.js';
import { type MatchResult, SolverContext } from '../packages/actors/src/solver/solver-context.js';
import { instanceNamed } from './harness/instances.js';
import { percent, startTable } from './harness/table.js';

const INSTANCE = 'usa13509';
const OPTIONS = { actors: 512, maxGenerations: 150 };
const HOSTS = [1, 4, 16, 32, 64, 128];
const PLOT = '.cache/bench/speed-up.svg';

/** An actor's step, with the new chromosome as a patch on the old one. */
type RecordedStep = Omit<MatchResult, 'individual'> &
  Omit<MatchResult['individual'], 'chromosome'> & { patch: ReturnType<typeof patchBetween>; work: number };

export async function run(): Promise<void> {
  const job = jobOf(await readProblem(instanceNamed(INSTANCE).file, {}), OPTIONS, 1);
  const printRow = startTable('hosts', 'simulated, s', 'speed-up', 'efficiency', 'coordinator busy', 'hosts busy');
  const points: Point[] = [];
  let alone: Outcome | undefined;
  memoiseSteps();
  for (const hosts of HOSTS) {
    const { outcome, busy } = await simulate(job, { conditions: conditionsOf({ hosts }) });
    alone ??= outcome;
    const speedUp = alone.elapsedMs / outcome.elapsedMs;
    const shares = [speedUp / hosts, busy.coordinator, busy.hosts].map((share) => percent(share, 0));
    printRow(hosts, (outcome.elapsedMs / 1000).toFixed(2), speedUp.toFixed(1), ...shares);
    points.push({ x: hosts, y: speedUp });
  }
  mkdirSync('.cache/bench', { recursive: true });
  writeFileSync(PLOT, plotOf(points));
  console.log(
    `\nEach run stopped (${alone?.stopReason}) after ${alone?.generations} generations, at ${alone?.length}.`,
  );
  console.log(`The plot is ${PLOT}.`);
}

/**
 * In lockstep an actor breeds the same individual with the same work on any number of hosts. So only the first run
 * breeds. The others recall each step, and run all the rest: every message, and the coordinator.
 */
function memoiseSteps(): void {
  const { breed } = SolverContext.prototype;
  const memory = new Map<number, RecordedStep>();
  SolverContext.prototype.breed = function (actor, generation, own, ...rest) {
    const key = generation * OPTIONS.actors + actor;
    const recorded = memory.get(key);
    if (recorded) {
      const { patch, length, fingerprint, mate, evaluations, work } = recorded;
      this.spent.evaluations += evaluations;
      this.spent.work += work;
      const chromosome = applyPatch(own?.chromosome ?? null, patch) as Uint8Array;
      return { individual: { chromosome, length, fingerprint }, mate, evaluations };
    }
    const workBefore = this.spent.work;
    const bred = breed.call(this, actor, generation, own, ...rest);
    const { individual, mate, evaluations } = bred;
    const { chromosome, length, fingerprint } = individual;
    const patch = patchBetween(own?.chromosome ?? null, chromosome);
    memory.set(key, { patch, length, fingerprint, mate, evaluations, work: this.spent.work - workBefore });
    return bred;
  };
}

function plotOf(points: Point[]): string {
  const title = `Simulated speed-up: ${INSTANCE}, ${OPTIONS.actors} actors`;
  return seriesPlot({ title, x: { label: 'hosts', include: [0] }, y: { label: 'speed-up', include: [0] } }, [
    { name: 'simulated', points },
    { name: 'ideal', style: 'dashed', points: points.map(({ x }) => ({ x, y: x })) },
  ]);
}
