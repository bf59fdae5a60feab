// Whatever valid tours the regions return, a round must merge them into one tour of the stated cost.
import { Random } from '@twintour/core';
import { Costs, citiesAt, isFixed, isPermutation, NONE, planeOf, Reduction } from '@twintour/geometry';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { OutlineRound } from './outline.js';
import { FREE, instanceOfRegion } from './region.js';
import { RegionRound } from './region-round.js';

const problems = fc
  .record({
    seed: fc.nat(),
    count: fc.integer({ min: 40, max: 300 }),
    metric: fc.constantFrom('euclidean', 'EUC_2D', 'manhattan', 'haversine'),
    grid: fc.constantFrom(0.001, 8),
    fixed: fc.nat(12),
    ends: fc.constantFrom([true, null, null], [false, null, null], [false, 30, null], [false, 30, 31]),
  })
  .map(({ seed, count, metric, grid, fixed, ends: [closed, start, end] }) => {
    const random = new Random(seed);
    const draw = () => Array.from({ length: count }, () => grid * Math.floor((80 * random.fraction()) / grid));
    // The fixed edges are 0–1, 1–2, 3–4, 4–5, …, so some form chains.
    const pairs = Array.from({ length: fixed }, (_, edge) => [0, 1].map((end) => edge + (edge >> 1) + end));
    const cities = { ...citiesAt(draw(), draw(), metric), fixedEdges: Int32Array.from(pairs.flat()) };
    const reduction = new Reduction(cities, { closed, start, end });
    const { instance } = reduction;
    const problem = { instance, costs: new Costs(instance), plane: planeOf(instance.cities) };
    return { problem, curve: reduction.nodesOf(null), random };
  });

/** Shuffles and reverses the region's chains of fixed edges, and claims a gain so that the round takes the result. */
function scrambled(region, random) {
  const chains = [[]];
  for (const [stop, node] of region.tour.entries()) {
    chains.at(-1).push(node);
    if (region.edges[stop] === FREE) chains.push([]);
  }
  if (chains.length > 1) chains[0].unshift(...chains.pop());
  const tour = random.shuffle(chains).flatMap((chain) => (random.chance(0.5) ? chain.reverse() : chain));
  const costs = new Costs(instanceOfRegion(region));
  const trueGain = costs.ofTour(Int32Array.from(region.tour)) - costs.ofTour(Int32Array.from(tour));
  const borderDistances = Uint8Array.from(tour, () => random.below(5));
  return { tour: Uint16Array.from(tour), gain: 1, trueGain, borderDistances };
}

function expectTour({ instance }, order) {
  expect(isPermutation(order, instance.size)).toBe(true);
  const kept = order.filter((node, stop) => isFixed(instance.fixedEdges, node, order.at(stop - 1))).length;
  expect(2 * kept).toBe(instance.fixedEdges?.filter((node) => node !== NONE).length ?? 0);
}

it('expands any outline into a tour that keeps the fixed edges', () => {
  fc.assert(
    fc.property(problems, fc.integer({ min: 1, max: 60 }), ({ problem, curve, random }, count) => {
      const round = new OutlineRound(problem, curve, count);
      round.solutions[0] = scrambled(round.region(), random);
      expectTour(problem, round.merge().order);
    }),
  );
});

it('merges any solutions of any of the regions into one tour, and knows its cost', () => {
  fc.assert(
    fc.property(problems, fc.integer({ min: 1, max: 8 }), ({ problem, curve, random }, regions) => {
      const { count } = problem.instance.cities;
      let tour = { order: curve, cost: problem.costs.ofTour(curve), borderDistances: new Uint8Array(0) };
      for (const [kind, nodes] of [
        ['full', count],
        ['borders', count >> 1],
      ]) {
        const round = new RegionRound(problem, tour, { kind, nodes, regions, actors: 1 }, random);
        let overstated = 0;
        for (let region = 0; region < regions; region++) {
          if (random.chance(0.2) || round.nodesOf(region).length < 4) continue;
          round.solutions[region] = scrambled(round.region(region), random);
          overstated += 1 - round.solutions[region].trueGain;
        }
        const merged = round.merge();
        expectTour(problem, merged.order);
        tour = { ...merged, cost: merged.cost + overstated };
        expect(problem.costs.ofTour(tour.order)).toBe(tour.cost);
      }
    }),
  );
});
