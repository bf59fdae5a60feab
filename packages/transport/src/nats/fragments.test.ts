import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fragmentsOf, Reassembly } from './fragments.js';

const LIMIT_BYTES = 32;
const large = fc.uint8Array({ minLength: LIMIT_BYTES + 1, maxLength: 300 });
const joined = (fragments, reassembly = new Reassembly()) =>
  fragments.flatMap((fragment) => reassembly.take(fragment, 0) ?? []).map((bytes) => Uint8Array.from(bytes));

test('the fragments of two senders may interleave', () => {
  fc.assert(
    fc.property(large, large, fc.infiniteStream(fc.nat(1)), (first, second, turns) => {
      const queues = [first, second].map((bytes) => [...fragmentsOf(bytes, LIMIT_BYTES)]);
      const mixed = [];
      while (queues.flat().length > 0) mixed.push(...queues[turns.next().value].splice(0, 1));
      expect(Math.max(...mixed.map(({ length }) => length))).toBe(LIMIT_BYTES);
      expect(joined(mixed).map(String).sort()).toEqual([first, second].map(String).sort());
    }),
  );
});

test('a message that lacks a fragment is lost whole, and its repeat arrives', () => {
  fc.assert(
    fc.property(large, fc.nat(), (bytes, gap) => {
      const fragments = [...fragmentsOf(bytes, LIMIT_BYTES)];
      fragments.splice(gap % fragments.length, 1);
      expect(joined([...fragments, ...fragmentsOf(bytes, LIMIT_BYTES)])).toEqual([bytes]);
    }),
  );
});
