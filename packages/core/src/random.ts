// A seeded pseudorandom number generator (Doty-Humphrey's sfc32). The same keys give the same numbers on any machine.

export class Random {
  private readonly state = Int32Array.of(0x243f6a88, 0x85a308d3, 0x13198a2e, 1);

  /** Keys are whole numbers up to 2^53, such as a seed, an actor and a generation. */
  constructor(...keys: number[]) {
    for (const key of keys) {
      this.state[0] ^= key;
      this.state[1] ^= Math.floor(key / 2 ** 32);
      for (let round = 0; round < 8; round++) this.bits();
    }
  }

  /** A number from 0 up to, but not including, 1. */
  fraction(): number {
    return (this.bits() >>> 0) / 2 ** 32;
  }

  /** A whole number from 0 up to, but not including, `bound`. */
  below(bound: number): number {
    return (this.fraction() * bound) | 0;
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.below(items.length)];
  }

  /** Shuffles the first `count` items in place. */
  shuffle<Items extends Int32Array | unknown[]>(items: Items, count = items.length): Items {
    for (let last = count - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const item = items[last];
      items[last] = items[other];
      items[other] = item;
    }
    return items;
  }

  private bits(): number {
    const { state } = this;
    const result = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return result;
  }
}
