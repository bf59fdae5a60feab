import { Random } from '@twintour/core';
import { NONE } from '@twintour/geometry';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { CityTreap } from './city-treap.js';

it('numbers its cities as an array does, through any cuts and joins', () => {
  const property = fc.property(fc.integer({ min: 2, max: 60 }), fc.nat(), (count, seed) => {
    const random = new Random(seed);
    const [absent, ...cities] = random.shuffle(Array.from({ length: count }, (_, city) => city));
    const sequence = new CityTreap(count);
    sequence.fill(Int32Array.from(cities), cities.length);
    for (let round = 0; round < 10; round++) {
      const position = random.below(count);
      const head = sequence.split(sequence.root, position);
      sequence.root = sequence.join(sequence.tail, head);
      cities.push(...cities.splice(0, position));
      expect(cities.map((city) => sequence.positionOf(city))).toEqual([...cities.keys()]);
    }
    expect(sequence.positionOf(absent)).toBe(NONE);
  });
  fc.assert(property);
});
