// Delta encoding for chromosomes and gene counts, so that a message carries only the words that changed.
import { wordsOf } from '@twintour/genetics';

/**
 * How some bytes changed: either the new bytes whole, or their length in 32-bit words followed by pairs of a word's
 * index and its new value. Applying a patch twice does no harm.
 */
export type Patch = Uint8Array | Int32Array;

export function patchBetween(before: Uint8Array | null, after: Uint8Array): Patch {
  if (!before) return after;
  const old = wordsOf(before);
  const words = wordsOf(after);
  const edits = [words.length];
  // One loop: a second for the words beyond the old ones would seldom run, and V8 deoptimises whenever it does.
  for (let index = before === after ? words.length : 0; index < words.length; index++) {
    if (index >= old.length || words[index] !== old[index]) edits.push(index, words[index]);
  }
  return edits.length < words.length ? new Int32Array(edits) : after;
}

/** Returns null for a patch that cannot belong to these bytes. */
export function applyPatch(before: Uint8Array | null, patch: Patch): Uint8Array | null {
  if (patch instanceof Uint8Array) return patch;
  const length = 4 * patch[0];
  if (!before || !(length >= 0 && length <= before.length + 2 * patch.length)) return null;
  if (patch.length === 1 && length === before.length) return before;
  const after = new Uint8Array(length);
  after.set(before.subarray(0, length));
  const words = wordsOf(after);
  for (let edit = 1; edit < patch.length; edit += 2) words[patch[edit]] = patch[edit + 1];
  return after;
}

export function bytesOf(geneCounts: Uint16Array): Uint8Array {
  return new Uint8Array(geneCounts.buffer, geneCounts.byteOffset, geneCounts.byteLength);
}

/** Zero counts, padded to a whole number of 32-bit words, as patches need. */
export function emptyGeneCounts(geneCount: number): Uint16Array {
  return new Uint16Array(geneCount + (geneCount % 2));
}
