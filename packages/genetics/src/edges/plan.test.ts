import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EFFORTS } from '../method.js';
import { planEdges } from './plan.js';

const NO_WISHES = {
  effort: 'normal',
  actors: null,
  mutationRate: null,
  maxEvaluations: null,
  threadSeconds: null,
  threads: 2,
};
const planOf = (size, options = {}) => planEdges({ size, matrix: null }, { ...NO_WISHES, ...options });
const kindOf = (plan) => (plan.phases[0].name === 'cross' ? 'eax' : 'ils');
const sizes = fc.oneof(fc.integer({ min: 4, max: 1000 }), fc.integer({ min: 4, max: 2_000_000 }));
const orNull = (values) => fc.option(values, { freq: 2 });

test('without a time limit the plan does not depend on the threads', () => {
  const options = fc.record({
    effort: fc.constantFrom(...EFFORTS),
    actors: orNull(fc.integer({ min: 1, max: 10_000 })),
    maxEvaluations: orNull(fc.integer({ min: 1, max: 1e7 })),
  });
  fc.assert(
    fc.property(sizes, options, (size, given) => {
      expect(planOf(size, { ...given, threads: 64 })).toEqual(planOf(size, { ...given, threads: 1 }));
    }),
  );
});

test('any budget gives at least one actor, each with a first tour, and work for all', () => {
  const options = fc.record({
    threadSeconds: orNull(fc.double({ min: 0.001, max: 1e6, noNaN: true })),
    maxEvaluations: orNull(fc.integer({ min: 1, max: 1e5 })),
  });
  fc.assert(
    fc.property(sizes, options, (size, given) => {
      const { actors, tuning } = planOf(size, given);
      expect(Number.isInteger(actors) && actors >= 1).toBe(true);
      expect(actors).toBeLessThanOrEqual(given.maxEvaluations ?? Infinity);
      expect(tuning.quota ?? tuning.stretch).toBeGreaterThanOrEqual(1);
    }),
  );
});

test.each([
  [5000, {}, 'eax'],
  [5000, { threadSeconds: 0.5 }, 'ils'],
  [5000, { actors: 4 }, 'ils'],
  [5000, { actors: 12 }, 'eax'],
  [1_000_000, {}, 'ils'],
  [1_000_000, { threadSeconds: 64 * 120, threads: 64 }, 'eax'],
])('%d cities with %o are planned as %s', (size, options, kind) => {
  expect(kindOf(planOf(size, options))).toBe(kind);
});
