import fc from 'fast-check';
import { expect, it } from 'vitest';
import { regionCostUs } from './effort.js';
import { planRound, scheduleFor } from './schedule.js';

function roundsOf(nodes, { effort = 'normal', unevenness = 1, hosts = 2, timedUs = null }) {
  const schedule = scheduleFor(nodes, effort, timedUs !== null);
  const totalUs = timedUs ?? schedule.usPerNode * nodes;
  const rounds = [];
  let spentUs = 0;
  while (spentUs < totalUs) {
    const budgetUs = totalUs - spentUs;
    const plan = planRound(schedule, { nodes, hosts, unevenness, budgetUs, previous: rounds.at(-1) ?? null });
    if (!plan) break;
    rounds.push(plan);
    spentUs += plan.regions * regionCostUs(plan.nodes / plan.regions, plan.actors);
  }
  return { rounds, share: spentUs / totalUs };
}

const sizes = fc.integer({ min: 25_000, max: 12_000_000 });
const unevennesses = fc.double({ min: 1, max: 20, noNaN: true });

it('spends most of a fixed budget and no more, whatever the hosts', () => {
  fc.assert(
    fc.property(sizes, unevennesses, fc.constantFrom('quick', 'normal', 'thorough'), (nodes, unevenness, effort) => {
      const { rounds, share } = roundsOf(nodes, { effort, unevenness });
      expect(share).toBeGreaterThan(0.6);
      expect(share).toBeLessThan(1.25);
      expect(roundsOf(nodes, { effort, unevenness, hosts: 97 }).rounds).toEqual(rounds);
    }),
  );
});

it("keeps every region within the 16 bits of its nodes' numbers", () => {
  const timed = fc.option(fc.integer({ min: 1e5, max: 2e9 }));
  fc.assert(
    fc.property(sizes, unevennesses, timed, fc.integer({ min: 1, max: 500 }), (nodes, unevenness, timedUs, hosts) => {
      for (const plan of roundsOf(nodes, { unevenness, timedUs, hosts }).rounds) {
        expect(plan.nodes).toBeLessThanOrEqual(nodes);
        expect(((plan.kind === 'outline' ? 4 : 1) * plan.nodes) / plan.regions).toBeLessThan(2 ** 16 - 1);
      }
    }),
  );
});

it('gives a usable tour before it spends the bulk of the time', () => {
  const { rounds } = roundsOf(100_000, { timedUs: 80e6 });
  expect(rounds.slice(0, 5).map(({ kind }) => kind)).toEqual(['outline', 'descent', 'warmUp', 'full', 'borders']);
});

it('searches all nodes again, and not the borders, when a larger population has become affordable', () => {
  const previous = { kind: 'full', nodes: 100_000, regions: 8, actors: 8 };
  const after = (budgetUs) =>
    planRound(scheduleFor(100_000, 'normal', true), { nodes: 100_000, hosts: 2, unevenness: 1, budgetUs, previous });
  expect(after(3e6).kind).toBe('borders');
  expect(after(30e6).kind).toBe('full');
});
