// The coordinator's copy of every actor's individual, with their gene counts and the best individual so far.
import { type Individual, isFitter, type Method, wordsOf } from '@twintour/genetics';
import { emptyGeneCounts } from '../protocol/patch.js';

export class Population {
  readonly geneCounts: Uint16Array;
  best: Individual | null = null;
  /** Rises whenever an individual is replaced by a different one. */
  changes = 0;
  private readonly method: Method;
  private readonly members: (Individual | null)[];

  constructor(method: Method, actors: number) {
    this.method = method;
    this.geneCounts = emptyGeneCounts(method.geneCount);
    this.members = new Array(actors).fill(null);
  }

  get actors(): number {
    return this.members.length;
  }

  /** Every actor's individual, or none while an actor has yet to generate one. */
  get individuals(): Individual[] {
    return this.members.includes(null) ? [] : (this.members.slice() as Individual[]);
  }

  of(actor: number): Individual | null {
    return this.members[actor];
  }

  replace(actor: number, individual: Individual): void {
    const before = this.members[actor];
    if (before?.fingerprint === individual.fingerprint && before.length === individual.length) return;
    this.method.countGenes(this.geneCounts, before?.chromosome ?? null, individual.chromosome);
    this.members[actor] = individual;
    this.changes++;
    if (!this.best || isFitter(individual, this.best)) this.best = individual;
  }

  /** Goes back to an earlier generation. The best stays, since it is still a valid tour. */
  restore(individuals: readonly Individual[]): void {
    this.geneCounts.fill(0);
    this.members.fill(null);
    for (const [actor, individual] of individuals.entries()) this.replace(actor, individual);
    this.changes = 0;
  }
}

/** Equal fingerprints, confirmed on the chromosomes themselves. */
export function areTwins(individuals: readonly Individual[]): boolean {
  const [first] = individuals;
  if (!first || individuals.some(({ fingerprint }) => fingerprint !== first.fingerprint)) return false;
  const words = wordsOf(first.chromosome);
  return individuals.every(
    ({ chromosome }) =>
      chromosome.length === first.chromosome.length && wordsOf(chromosome).every((word, at) => word === words[at]),
  );
}
