// The chromosome of `edges` is one byte a node: the candidate slots of its two neighbours, the smaller in the low four
// bits. Equal tours have equal bytes. A neighbour that is no candidate has the slot FAR, and is named after the bytes,
// in a sorted list of 32-bit pairs (node, neighbour).
import { Bytes, bytes, Ints } from './arrays';
import { SLOTS } from './instance';

export const FAR = 15;

/** The codes are padded to whole words. */
export function codeBytes(size: i32): i32 {
  return (size + 3) & ~3;
}

export function codeOf(near: Ints, node: i32, left: i32, right: i32): i32 {
  let code = (FAR << 4) | FAR;
  for (let slot = SLOTS - 1; slot >= 0; slot--) {
    const other = near[node * SLOTS + slot];
    if (other === left || other === right) code = ((code << 4) & 0xff) | slot;
  }
  return code;
}

export function hasFar(code: i32): bool {
  return code >> 4 === FAR;
}

/** Holds one chromosome at a time. */
export class Chromosome {
  bytes: Bytes = bytes(0);
  farCount: i32 = 0;

  constructor(
    private readonly size: i32,
    private readonly near: Ints,
  ) {}

  get byteLength(): i32 {
    return codeBytes(this.size) + 8 * this.farCount;
  }

  /** Makes room for a chromosome with so many far neighbours. What it held is lost. */
  resize(farCount: i32): void {
    this.farCount = farCount;
    // Memory is never given back, so it grows in long strides.
    if (this.bytes.length < this.byteLength) this.bytes = bytes(this.byteLength + 8 * farCount + 16);
  }

  /** The codes of 16 nodes. Past the last node they mean nothing. */
  codesFrom(node: i32): v128 {
    return v128.load(changetype<usize>(this.bytes) + node);
  }

  farNode(index: i32): i32 {
    return load<i32>(this.farAddress(index));
  }

  addFar(node: i32, neighbour: i32): void {
    const address = this.farAddress(this.farCount++);
    store<i32>(address, node);
    store<i32>(address + 4, neighbour);
  }

  /** One of the node's two neighbours: `which` is 0 or 1. */
  @inline
  neighbour(node: i32, which: i32): i32 {
    const code: i32 = this.bytes[node];
    const slot = (code >> (4 * which)) & FAR;
    return slot === FAR ? this.farNeighbour(node, (code & FAR) === FAR ? which : 0) : this.near[node * SLOTS + slot];
  }

  /** Writes the tour from node 0, toward its smaller neighbour. */
  walk(order: Ints): void {
    let previous = max(this.neighbour(0, 0), this.neighbour(0, 1));
    for (let position = 0, node = 0; position < this.size; position++) {
      order[position] = node;
      const next = this.neighbour(node, 0) ^ this.neighbour(node, 1) ^ previous;
      previous = node;
      node = next;
    }
  }

  private farNeighbour(node: i32, rank: i32): i32 {
    let low = 0;
    for (let high = this.farCount; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.farNode(middle) < node) low = middle + 1;
      else high = middle;
    }
    return load<i32>(this.farAddress(low + rank) + 4);
  }

  private farAddress(index: i32): usize {
    return changetype<usize>(this.bytes) + codeBytes(this.size) + 8 * index;
  }
}
