import { describe, expect, it } from 'vitest';
import { ofKind, Stage } from '../../../../test/support/actors.js';
import { Host } from './host.js';

const isOfferTo = (actor) => (envelope) => envelope.message.kind === 'offer' && envelope.to === actor;
const reminder = (advance, actor) => ({ ...advance, message: { ...advance.message, overdue: [actor] } });

describe('a host', () => {
  it('says when it lacks the job spec, and is then sent one', () => {
    const stage = new Stage();
    stage.runTo(2);
    stage.hosts[1] = new Host('host:1', () => false);
    stage.place(stage.hosts, 2);
    stage.runTo(2);
    const handshake = stage.sent.filter(({ epoch, from, to }) => epoch === 2 && [from, to].includes('host:1'));
    expect(handshake.map(({ message }) => message.hasSpec ?? message.spec !== null)).toEqual([
      false,
      false,
      true,
      true,
    ]);
    expect(stage.hosts[1].actors).toEqual([3, 4, 5]);
  });

  it('is not set back by any message that it has had before', () => {
    const [calm, pestered] = [new Stage(), new Stage()];
    const advance = pestered.runTo(3);
    for (const envelope of [...pestered.sent]) if (envelope !== advance) pestered.deliver(envelope);
    pestered.post([advance]);
    pestered.run();
    calm.run();
    expect(pestered.coordinator.outcome).toEqual(calm.coordinator.outcome);
  });

  it('takes orders only from its own epoch, and none once it has halted', () => {
    const stage = new Stage();
    const advance = stage.runTo(1);
    const [host] = stage.hosts;
    for (const epoch of [0, 2]) host.receive({ ...advance, epoch });
    host.receive({ ...advance, epoch: 0, message: { kind: 'halt' } });
    expect(host).toMatchObject({ canStep: false, halted: false });
    host.receive(advance);
    expect(host.canStep).toBe(true);
    host.receive({ ...advance, message: { kind: 'halt' } });
    expect(host.receive({ ...stage.sent[0], epoch: 2 })).toEqual([]);
    expect(host).toMatchObject({ canStep: false, halted: true, actors: [] });
  });
});

describe('a solver in lockstep', () => {
  it('sends two offers and a report in each generation, and never asks', () => {
    const stage = new Stage();
    stage.runTo(3);
    const kinds = stage.sent
      .filter(({ from }) => from === 0)
      .map(({ message, generation }) => `${message.kind} ${generation}`);
    expect(kinds).toEqual([0, 1, 2].flatMap((at) => [`offer ${at + 1}`, `offer ${at + 1}`, `report ${at}`]));
  });

  it('asks again for a lost offer, and gets the very same from a mate that has moved on', () => {
    const stage = new Stage();
    const lost = stage.run((envelope) => isOfferTo(0)(envelope) && envelope.generation === 1);
    const asks = stage.deliver(reminder(ofKind(stage.sent, 'advance').at(-1), 0));
    const answers = asks.flatMap((ask) => stage.deliver(ask));
    expect(lost).toHaveLength(2);
    expect(new Set(answers)).toEqual(new Set(lost));
  });

  it('takes no offer from an actor that is not its mate', () => {
    const stage = new Stage();
    const lost = stage.run(isOfferTo(0));
    for (const from of [1, 2, 3, 4, 5]) if (from !== lost[1].from) stage.deliver({ ...lost[0], from });
    expect(stage.hosts[0].canStep).toBe(false);
    stage.deliver(lost[1]);
    expect(stage.hosts[0].canStep).toBe(true);
  });

  it('repeats its report when reminded, and does not breed again', () => {
    const stage = new Stage();
    const [lost] = stage.run(({ from, message }) => from === 0 && message.kind === 'report');
    expect(stage.deliver(reminder(ofKind(stage.sent, 'advance').at(-1), 0))).toEqual([lost]);
    expect(stage.hosts[0].canStep).toBe(false);
  });
});

describe('a solver in free pace', () => {
  const unanswered = () => {
    const stage = new Stage({ pace: 'free' }, { hosts: 1 });
    const asks = stage.run(({ message }) => message.kind === 'ask');
    return { stage, host: stage.hosts[0], asks: asks.filter(({ from }) => from === 0) };
  };

  it('goes on as soon as both mates have answered', () => {
    const { stage, host, asks } = unanswered();
    const [first, second] = asks.flatMap((ask) => stage.deliver(ask));
    for (const offer of [first, first]) stage.deliver(offer);
    expect(host.canStep).toBe(false);
    stage.deliver(second);
    expect(host.step().map(({ from, message }) => `${from} ${message.kind}`)).toEqual(['0 ask', '0 ask', '0 report']);
  });

  it('answers an early question as soon as it has an individual', () => {
    const stage = new Stage({ pace: 'free' }, { hosts: 1 });
    stage.deliver(stage.runTo(0));
    expect(stage.deliver({ from: 4, to: 0, epoch: 1, generation: 1, message: { kind: 'ask' } })).toEqual([]);
    expect(ofKind(stage.hosts[0].step(), 'offer')).toMatchObject([{ from: 0, to: 4, generation: 1 }]);
  });

  it('pauses when it is far ahead of the coordinator, until new orders come', () => {
    const stage = new Stage({ pace: 'free' }, { hosts: 1 });
    const [host] = stage.hosts;
    expect(stage.run(({ message }) => message.kind === 'report')).toHaveLength(6 * 16);
    expect(host).toMatchObject({ canStep: false, wakeAtMs: Infinity });
    host.receive({ ...ofKind(stage.sent, 'advance')[0], generation: 1 });
    expect(host.canStep).toBe(true);
  });

  it('learns its timeout from the network: not from its own host, and not from copies of an answer', () => {
    const { stage, host, asks } = unanswered();
    const patienceMs = host.wakeAtMs;
    const answers = asks.flatMap((ask) => stage.deliver(ask));
    for (const offer of answers) stage.deliver(offer);
    const nextAsks = ofKind(host.step(), 'ask');
    for (const offer of answers) stage.deliver(offer);
    for (const offer of nextAsks.flatMap((ask) => stage.deliver(ask))) stage.deliver(offer);
    host.step();
    host.tick(patienceMs - 1);
    expect(host).toMatchObject({ canStep: false, wakeAtMs: patienceMs });
    host.tick(patienceMs);
    expect(host.wakeAtMs).toBe(Infinity);
  });

  it('goes on alone when the answers are late', () => {
    const { host } = unanswered();
    const { wakeAtMs } = host;
    host.tick(wakeAtMs - 1);
    expect(host.canStep).toBe(false);
    host.tick(wakeAtMs);
    expect(host.step().at(-1)).toMatchObject({ generation: 1, message: { kind: 'report', mate: null } });
  });
});
