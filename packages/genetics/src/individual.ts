// An individual of the population, and how individuals are compared and hashed.

/** A method's encoding of one tour. The same tour always has the same bytes, and they are never modified. */
export type Chromosome = Uint8Array;

export interface Individual {
  readonly chromosome: Chromosome;
  /** The fitness: the tour's cost in its instance. */
  readonly length: number;
  readonly fingerprint: number;
}

export function individualOf(chromosome: Chromosome, length: number): Individual {
  return { chromosome, length, fingerprint: fingerprintOf(chromosome) };
}

/** Ties in length are broken by fingerprint, or equal tours would keep the population from becoming twins. */
export function isFitter(a: Omit<Individual, 'chromosome'>, b: Omit<Individual, 'chromosome'>): boolean {
  return a.length < b.length || (a.length === b.length && a.fingerprint < b.fingerprint);
}

export function fittest(individuals: readonly Individual[]): Individual {
  return individuals.reduce((best, individual) => (isFitter(individual, best) ? individual : best));
}

/** A 52-bit hash, from two multiplicative lanes. */
export function fingerprintOf(chromosome: Chromosome): number {
  const words = wordsOf(chromosome);
  let high = 0x3c6ef372;
  let low = chromosome.length;
  for (let index = 0; index < words.length; index++) {
    high = Math.imul(high ^ (high >>> 15) ^ words[index], 0x2c1b3c6d);
    low = Math.imul((low ^ (low >>> 13)) + words[index], 0x297a2d39);
  }
  return ((high ^ (high >>> 16)) >>> 12) * 2 ** 32 + ((low ^ (low >>> 16)) >>> 0);
}

/** A view of a chromosome as 32-bit words. Every chromosome is whole words long, and starts on one. */
export function wordsOf(chromosome: Chromosome): Int32Array {
  return new Int32Array(chromosome.buffer, chromosome.byteOffset, chromosome.length >> 2);
}
