import { Host, jobOf } from '@twintour/actors';
import { conditionsOf, simulate } from '@twintour/simulator';
import { expect, it, onTestFinished } from 'vitest';
import { ROOT, start } from '../support/command.js';
import { assertValidTour } from '../support/tours.js';
import { commandOf, drawFaults, drawJob } from './schedules.js';
import { deterministicPart, problemOf } from './support.js';

const SCHEDULES = Number(process.env.FAULT_SCHEDULES ?? 60);
/** In real time. A run that takes this long is taken never to end. */
const TIMEOUT_MS = 60_000;

async function scheduleOf(seed) {
  const drawn = drawJob(seed);
  const job = jobOf(problemOf(drawn.count, drawn.shape, seed), drawn.options, 0);
  const hosts = 1 + (seed % 6);
  const { outcome: faultFree } = await simulate(job, { conditions: conditionsOf({ hosts }) });
  const faults = drawFaults(seed, hosts, faultFree.elapsedMs * (1 + (seed % 5) ** 2));
  const run = () => simulate(job, { conditions: conditionsOf(faults), signal: AbortSignal.timeout(TIMEOUT_MS) });
  return { job, faultFree, run, command: commandOf(drawn, faults) };
}

/** Follows what each actor really holds in the newest epoch, whatever the coordinator has heard of it. */
function watchActors() {
  const { receive, step } = Host.prototype;
  onTestFinished(() => Object.assign(Host.prototype, { receive, step }));
  const epochs = [];
  Host.prototype.receive = function (envelope) {
    const answers = receive.call(this, envelope);
    const { epoch, message } = envelope;
    if (answers[0]?.message.hasSpec) {
      epochs[epoch] ??= [];
      for (const [index, actor] of this.actors.entries())
        epochs[epoch][actor] ??= message.individuals[index]?.fingerprint;
    }
    return answers;
  };
  Host.prototype.step = function () {
    const sent = step.call(this);
    const { epoch, from, message } = sent.at(-1);
    epochs[epoch][from] = message.fingerprint;
    return sent;
  };
  return { forget: () => epochs.splice(0), fingerprints: () => epochs.at(-1), epochs: () => epochs.length - 1 };
}

it(`ends with a valid tour under ${SCHEDULES} fault schedules`, {
  timeout: 2 * TIMEOUT_MS + 2000 * SCHEDULES,
}, async () => {
  const actors = watchActors();
  const seen = new Set();
  for (let seed = 1; seed <= SCHEDULES; seed++) {
    const { job, faultFree, run, command } = await scheduleOf(seed);
    const { pace, maxEvaluations } = job.settings;
    actors.forget();
    try {
      const { outcome, network } = await run();
      expect(outcome.stopReason).not.toBe('cancelled');
      assertValidTour(job.cities, outcome.route, { length: outcome.length });
      expect(outcome.evaluations).toBeLessThanOrEqual(maxEvaluations);
      if (outcome.stopReason === 'twins') expect(new Set(actors.fingerprints()).size).toBe(1);
      if (pace === 'lockstep') expect(deterministicPart(outcome)).toEqual(deterministicPart(faultFree));

      seen.add(`${pace} ${outcome.stopReason}`).add(actors.epochs() > 1 && `${pace} moved`);
      for (const [reason, count] of Object.entries(network.dropped)) seen.add(count > 0 && reason);
    } catch (cause) {
      throw new Error(`Schedule ${seed} failed. Replay it with\n${command}\n`, { cause });
    }
  }
  const covered = [
    'lockstep twins',
    'free twins',
    'lockstep moved',
    'free moved',
    'loss',
    'partition',
    'crash',
    'overflow',
  ];
  expect([...seen]).toEqual(expect.arrayContaining(covered));
});

it.each([2, 3, 11])('replays schedule %i exactly by its command', async (seed) => {
  const { run, command } = await scheduleOf(seed);
  const { outcome, network } = await run();
  const { stdout, stderr } = await start(`${command} --json`, [], { shell: true, cwd: ROOT }).finished;
  const seconds = Math.round(outcome.elapsedMs) / 1000;
  expect(JSON.parse(stdout), stderr).toMatchObject({ length: outcome.length, seconds, network });
});
