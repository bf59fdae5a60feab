import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyPatch, patchBetween } from './patch.js';

const bytesOf = (words) => new Uint8Array(Int32Array.from(words).buffer);
// Mostly zeros, so that two of them have much in common.
const chromosomes = fc
  .array(fc.oneof({ arbitrary: fc.constant(0), weight: 9 }, fc.integer()), { size: 'medium' })
  .map(bytesOf);

it('turns the old bytes into the new, however often it is applied, and is never the longer way', () => {
  fc.assert(
    fc.property(chromosomes, chromosomes, (before, after) => {
      const untouched = before.slice();
      const patch = patchBetween(before, after);
      expect(applyPatch(before, patch)).toEqual(after);
      expect(applyPatch(after, patch)).toEqual(after);
      expect(patch.byteLength).toBeLessThanOrEqual(after.length);
      expect(before).toEqual(untouched);
    }),
  );
});

it('names only the words that changed', () => {
  expect(patchBetween(bytesOf([1, 2, 3, 4, 5]), bytesOf([1, 2, 9, 4, 5]))).toEqual(Int32Array.of(5, 2, 9));
});

it('refuses a patch that cannot belong to the bytes', () => {
  expect(applyPatch(null, Int32Array.of(1))).toBeNull();
  expect(applyPatch(bytesOf([1]), Int32Array.of(-1))).toBeNull();
  expect(applyPatch(bytesOf([1]), Int32Array.of(1e8))).toBeNull();
});
