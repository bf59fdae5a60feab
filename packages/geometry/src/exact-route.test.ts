import fc from 'fast-check';
import { expect, test } from 'vitest';
import { citiesOfMatrix } from './cities.js';
import { exactRoute } from './exact-route.js';
import { isPermutation, tourLength } from './tour.js';

const permutations = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((item, index) => permutations(items.toSpliced(index, 1)).map((rest) => [item, ...rest]));

test('matches brute force for any ends, with asymmetric, negative and infinite legs', () => {
  const leg = fc.oneof({ arbitrary: fc.integer({ min: -9, max: 99 }), weight: 3 }, fc.constant(Infinity));
  const problems = fc.integer({ min: 2, max: 6 }).chain((count) => {
    const city = fc.option(fc.nat(count - 1), { freq: 2 });
    const legs = fc.array(leg, { minLength: count * count, maxLength: count * count });
    return fc.record({ count: fc.constant(count), legs, closed: fc.boolean(), start: city, end: city });
  });
  fc.assert(
    fc.property(problems, ({ count, legs, closed, start, end: asked }) => {
      const end = closed || asked === start ? null : asked;
      const cities = citiesOfMatrix(count, Float64Array.from(legs));
      const fits = (route) => (start ?? route[0]) === route[0] && (end ?? route.at(-1)) === route.at(-1);
      const all = permutations([...Array(count).keys()]).filter(fits);
      const shortest = Math.min(...all.map((route) => tourLength(cities, route, closed)));

      const route = exactRoute(cities, { closed, start, end });
      if (shortest === Infinity) expect(route).toBeNull();
      else
        expect([isPermutation(route, count), fits(route), tourLength(cities, route, closed)]).toEqual([
          true,
          true,
          shortest,
        ]);
    }),
    { numRuns: 300 },
  );
});
