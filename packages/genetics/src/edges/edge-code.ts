// The chromosome of `edges` is one byte a node: the candidate slots of its two neighbours, the smaller in the low four
// bits. Equal tours have equal bytes, and two tours are compared four nodes at a time. A neighbour that is no
// candidate has the slot FAR, and is named after the bytes, in a sorted list of 32-bit pairs (node, neighbour).
import { SLOTS } from '@twintour/geometry';
import type { Chromosome } from '../individual.js';
import type { Terrain } from './terrain.js';

export const FAR = 15;

export function codeWords(size: number): number {
  return (size + 3) >> 2;
}

export function codeOf({ near }: Terrain, node: number, left: number, right: number): number {
  let code = (FAR << 4) | FAR;
  for (let slot = SLOTS - 1; slot >= 0; slot--) {
    const other = near[node * SLOTS + slot];
    if (other === left || other === right) code = ((code << 4) & 0xff) | slot;
  }
  return code;
}

export function hasFar(code: number): boolean {
  return code >> 4 === FAR;
}

/** Reads one chromosome. */
export class EdgeReader {
  readonly codes: Uint8Array;
  readonly words: Int32Array;
  /** The pairs (node, neighbour). */
  readonly far: Int32Array;
  private readonly near: Int32Array;

  constructor({ size, near }: Terrain, chromosome: Chromosome) {
    const { buffer, byteOffset, length } = chromosome;
    const words = codeWords(size);
    this.codes = chromosome;
    this.words = new Int32Array(buffer, byteOffset, words);
    this.far = new Int32Array(buffer, byteOffset + 4 * words, (length >> 2) - words);
    this.near = near;
  }

  /** One of the node's two neighbours: `which` is 0 or 1. */
  neighbour(node: number, which: number): number {
    const code = this.codes[node];
    const slot = (code >> (4 * which)) & FAR;
    return slot === FAR ? this.farNeighbour(node, (code & FAR) === FAR ? which : 0) : this.near[node * SLOTS + slot];
  }

  /** Writes the tour from node 0, toward its smaller neighbour. */
  walk(order: Int32Array): void {
    let previous = Math.max(this.neighbour(0, 0), this.neighbour(0, 1));
    for (let stop = 0, node = 0; stop < order.length; stop++) {
      order[stop] = node;
      const next = this.neighbour(node, 0) ^ this.neighbour(node, 1) ^ previous;
      previous = node;
      node = next;
    }
  }

  private farNeighbour(node: number, rank: number): number {
    const { far } = this;
    let low = 0;
    for (let high = far.length >> 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (far[2 * middle] < node) low = middle + 1;
      else high = middle;
    }
    return far[2 * (low + rank) + 1];
  }
}
