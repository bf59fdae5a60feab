import { Random } from '@twintour/core';
import { NONE } from '@twintour/geometry';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Sequence } from './sequence.js';

it('numbers its cities as an array does, through any cuts and joins', () => {
  const property = fc.property(fc.integer({ min: 2, max: 60 }), fc.nat(), (count, seed) => {
    const random = new Random(seed);
    const [absent, ...cities] = random.shuffle(Array.from({ length: count }, (_, city) => city));
    const sequence = new Sequence(count);
    sequence.fill(Int32Array.from(cities), cities.length);
    for (let round = 0; round < 10; round++) {
      const stop = random.below(count);
      const head = sequence.cut(sequence.root, stop);
      sequence.root = sequence.join(sequence.tail, head);
      cities.push(...cities.splice(0, stop));
      expect(cities.map((city) => sequence.stopOf(city))).toEqual([...cities.keys()]);
    }
    expect(sequence.stopOf(absent)).toBe(NONE);
  });
  fc.assert(property);
});
