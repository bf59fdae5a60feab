import { expect, it } from 'vitest';
import { Random } from './random.js';

const draws = (random, count) => Array.from({ length: count }, () => random.fraction());

/** Pearson's statistic for outcomes that should be equally likely. */
function chiSquare(outcomes, kinds) {
  const counts = new Map();
  for (const outcome of outcomes) counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
  expect(counts.size).toBe(kinds);
  const expected = outcomes.length / kinds;
  return [...counts.values()].reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0);
}

it('gives one stream for one list of keys, and another for any other', () => {
  expect(draws(new Random(1, 2, 3), 20)).toEqual(draws(new Random(1, 2, 3), 20));
  const lists = [[], [0], [0, 0], [1], [1, 2], [2, 1], [2 ** 32], [2 ** 32 + 1], [Number.MAX_SAFE_INTEGER]];
  expect(new Set(lists.map((keys) => new Random(...keys).fraction())).size).toBe(lists.length);
});

// Each limit is the 99.9th percentile of chi-square.
it('spreads evenly, both along a stream and across neighbouring keys', () => {
  const random = new Random(1);
  const along = Array.from({ length: 20_000 }, () => random.below(20));
  const across = Array.from({ length: 20_000 }, (_, actor) => new Random(1, actor).below(20));
  expect(chiSquare(along, 20)).toBeLessThan(43.8);
  expect(chiSquare(across, 20)).toBeLessThan(43.8);
});

it('shuffles into every order equally often, and leaves the items past the count', () => {
  const random = new Random(2);
  const orders = Array.from({ length: 12_000 }, () => random.shuffle([...'abcde'], 4).join(''));
  expect(chiSquare(orders, 24)).toBeLessThan(49.7);
  expect(orders.every((order) => order.endsWith('e'))).toBe(true);
});

it('never takes a chance of 0, and always one of 1', () => {
  const random = new Random(3);
  expect(Array.from({ length: 1000 }, () => !random.chance(0) && random.chance(1))).not.toContain(false);
});
