import { describe, expect, it } from 'vitest';
import { ofKind, RETRY_MS, Stage, smallJob } from '../../../../test/support/actors.js';
import { assertValidTour } from '../../../../test/support/tours.js';
import { runInline } from '../inline.js';

const EAX = { method: 'edges', actors: 12 };
const isReportOf = (actor) => (envelope) => envelope.message.kind === 'report' && envelope.from === actor;

function expectCalmEnd(stage) {
  stage.run();
  const { route, evaluations, generations, stopReason } = runInline(stage.job);
  expect(stage.coordinator.outcome).toMatchObject({ route, evaluations, generations, stopReason });
}

describe('in lockstep', () => {
  it('starts once every host is ready, and asks a silent one again', () => {
    const stage = new Stage();
    stage.run(({ to }) => to === 'host:1');
    expect(ofKind(stage.sent, 'advance')).toEqual([]);
    expect(stage.wait()).toMatchObject([{ to: 'host:1', message: { kind: 'assign' } }]);
    expectCalmEnd(stage);
  });

  it('reminds only the actor that it waits for, without the gene counts that its host has', () => {
    const stage = new Stage({ method: 'edges', actors: 12 }, { count: 200 });
    stage.run((envelope) => isReportOf(8)(envelope) && envelope.generation === 1);
    expect(stage.coordinator.tick(RETRY_MS - 1)).toEqual([]);
    expect(stage.wait()).toMatchObject([
      { to: 'host:1', generation: 1, message: { overdue: [8], geneCounts: { length: 0 } } },
    ]);
    expectCalmEnd(stage);
  });

  it('repeats nothing while it has mail to read, however late', () => {
    const stage = new Stage();
    stage.run((envelope) => isReportOf(2)(envelope) && envelope.generation === 1);
    expect(stage.coordinator.tick(10 * RETRY_MS, true)).toEqual([]);
    expect(stage.coordinator.tick(10 * RETRY_MS)).toMatchObject([{ message: { overdue: [2] } }]);
  });

  it('repeats its whole orders to hosts that it has not heard from', () => {
    const stage = new Stage({ method: 'edges', actors: 12 }, { count: 200 });
    const lost = stage.run(({ generation, message }) => message.kind === 'advance' && generation > 0);
    const essenceOf = ({ generation, message }) => [generation, message.geneCounts];
    expect(stage.wait().map(essenceOf)).toEqual([...lost, ...lost].map(essenceOf));
    expectCalmEnd(stage);
  });

  it('takes no report that is repeated, damaged, or of another epoch, generation or actor', () => {
    const stage = new Stage();
    stage.post([stage.runTo(1)]);
    const [report] = stage.run(isReportOf(2));
    const strays = [
      ...ofKind(stage.sent, 'report').filter((other) => other !== report),
      { ...report, epoch: 2 },
      { ...report, generation: 2 },
      { ...report, from: 6 },
      { ...report, message: { ...report.message, fingerprint: 1 } },
    ];
    expect(strays.flatMap((stray) => stage.deliver(stray))).toEqual([]);
    expect(stage.deliver(report)).toMatchObject([{ generation: 2, message: { kind: 'advance' } }]);
    expectCalmEnd(stage);
  });

  it('repeats an unfinished generation on the hosts that are left, which keep their job spec', () => {
    const stage = new Stage({ method: 'edges', actors: 12 }, { count: 200 });
    stage.run((envelope) => isReportOf(11)(envelope) && envelope.generation === 1);
    stage.place([], 2);
    expect(stage.coordinator.wakeAtMs).toBe(Infinity);
    stage.place(stage.hosts, 3);
    stage.run(({ message }) => message.kind === 'advance');
    stage.place(stage.hosts.slice(0, 1), 4);
    expect(stage.mail).toMatchObject([{ to: 'host:0', epoch: 4, generation: 1, message: { spec: null } }]);
    expectCalmEnd(stage);
  });

  it("goes on from another's checkpoint to the same tour", () => {
    const first = new Stage();
    first.runTo(3);
    const second = new Stage({}, { hosts: 3, checkpoint: structuredClone(first.coordinator.checkpoint) });
    expect(second.coordinator.generation).toBe(3);
    expectCalmEnd(second);
  });

  it.each([{}, EAX, { ...EAX, maxGenerations: 2 }])('counts every message, with %j', (options) => {
    const stage = new Stage(options, { count: 200 });
    stage.run();
    expect(stage.coordinator.outcome.messages.sent).toBe(stage.sent.length);
  });
});

describe('where the plan runs ahead', () => {
  const latestOf = (stage, kind) => Math.max(...ofKind(stage.sent, kind).map(({ generation }) => generation));

  it('lets actors run one generation past a missing report, and no further', () => {
    const stage = new Stage(EAX, { count: 400 });
    const [late] = stage.run((envelope) => isReportOf(3)(envelope) && envelope.generation === 2);
    expect([stage.coordinator.generation, latestOf(stage, 'report')]).toEqual([2, 3]);
    stage.deliver(late);
    expect([stage.coordinator.generation, latestOf(stage, 'advance')]).toEqual([4, 5]);
    expectCalmEnd(stage);
  });

  it('gets a lost offer again from a mate that is two generations on', () => {
    const stage = new Stage(EAX, { count: 400 });
    const lost = stage.run(({ to, generation, message }) => to === 3 && generation === 2 && message.kind === 'offer');
    const reported = ofKind(stage.sent, 'report').filter(({ generation }) => generation === 3);
    expect(reported.map(({ from }) => from)).toEqual(expect.arrayContaining([lost[0].from]));
    stage.wait();
    expectCalmEnd(stage);
  });

  it('goes on from the checkpoint of any generation to the same tour, in as many evaluations', () => {
    const checkpoints = new Map();
    const first = new Stage(EAX, { count: 400 });
    first.run(() => void checkpoints.set(first.coordinator.generation, first.coordinator.checkpoint));
    expect(checkpoints.size).toBeGreaterThan(10);
    for (const checkpoint of checkpoints.values()) {
      expectCalmEnd(new Stage(EAX, { count: 400, hosts: 3, checkpoint: structuredClone(checkpoint) }));
    }
  });

  it('does not do so under a limit on evaluations', () => {
    const stage = new Stage({ ...EAX, maxEvaluations: 10_000 }, { count: 400 });
    stage.run((envelope) => isReportOf(3)(envelope) && envelope.generation === 2);
    expect(latestOf(stage, 'report')).toBe(2);
  });
});

describe('in free pace', () => {
  it('does not take the silence of a slow actor for a stall', () => {
    const stage = new Stage({ pace: 'free' });
    stage.run((envelope) => isReportOf(5)(envelope) && envelope.generation > 0);
    expect(stage.coordinator.outcome).toBeNull();
    expect(stage.wait()).toMatchObject([{ to: 'host:1', message: { overdue: [5] } }]);
    stage.run();
    expect(stage.coordinator.outcome).not.toBeNull();
  });

  it('declares twins only once every actor has paused and reported', () => {
    const stage = new Stage({ pace: 'free', method: 'edges', actors: 12 });
    const isLate = ({ from, message }) => from === 4 && message.kind === 'report' && message.pausedIn !== null;
    const late = stage.run(isLate);
    expect(stage.coordinator).toMatchObject({ outcome: null, progress: { distinct: 1 } });
    expect(stage.hosts.map(({ canStep }) => canStep)).toEqual([false, false]);
    stage.deliver(late[0]);
    expect(stage.coordinator.outcome.stopReason).toBe('twins');
  });
});

describe('a stop', () => {
  it.each([0, 2])('hands back a valid tour when it comes in generation %i', (generation) => {
    const stage = new Stage({ timeLimit: 5 });
    stage.runTo(generation);
    expect(stage.coordinator.tick(5000)).toMatchObject([{ to: 'hosts', message: { kind: 'halt' } }]);
    expect(stage.coordinator.stop('cancelled')).toEqual([]);
    const { route, length, stopReason } = stage.coordinator.outcome;
    expect(stopReason).toBe('time');
    assertValidTour(stage.job.cities, route, { length });
  });

  it.each(['lockstep', 'free'])('comes before the evaluations pass their limit, in %s pace', (pace) => {
    for (const maxEvaluations of [6, 7, 20, 33]) {
      const { evaluations } = runInline(smallJob({ pace, maxEvaluations }));
      expect(evaluations).toBeLessThanOrEqual(maxEvaluations);
      expect(evaluations).toBeGreaterThan(maxEvaluations - 12);
    }
  });
});
