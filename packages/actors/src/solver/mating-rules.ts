// The hooks through which a researcher replaces mate selection and migrant acceptance. Functions cannot be sent to
// another thread or process, so only the simulator passes them to a host.
import type { Random } from '@twintour/core';

export interface MateChoice {
  readonly actor: number;
  readonly actors: number;
  readonly generation: number;
  /** The actors that the topology links to this one. With the `random` topology, all the others. */
  readonly neighbours: readonly number[];
  /** Returns a seeded number from 0 up to, but not including, 1. */
  readonly random: () => number;
}

/** An individual that a mate has sent. */
export interface Migrant {
  /** The mate. */
  readonly from: number;
  readonly length: number;
  /** Counts the edges of this tour that the receiver's tour lacks. It takes time in proportion to the cities. */
  differingEdges(): number;
}

export interface MigrantArrival {
  /** The receiver. */
  readonly actor: number;
  readonly generation: number;
  /** The length of the receiver's own tour. */
  readonly ownLength: number;
  readonly migrant: Migrant;
  /** Every migrant that the actor received for this generation, `migrant` included. */
  readonly migrants: readonly Migrant[];
  /** Returns a seeded number from 0 up to, but not including, 1. */
  readonly random: () => number;
}

/** A rule may be called more than once with the same arguments, so its answer must depend on them alone. */
export interface MatingRules {
  /** Returns the actors whose individuals `actor` receives in this generation. The default is two random neighbours. */
  readonly chooseMates?: (choice: MateChoice) => readonly number[];
  /** Returns whether the actor uses a received individual, for crossover or takeover. The default accepts all. */
  readonly acceptMigrant?: (arrival: MigrantArrival) => boolean;
}

/** The stream as a plain function, which is all that a rule sees of it. */
export function drawFrom(random: Random): () => number {
  return () => random.fraction();
}

/** Counts the edges of the closed tour `tour` that are not in the tour with these successors. */
export function countEdgesMissingFrom(successors: Int32Array, tour: Int32Array): number {
  let missing = 0;
  for (let index = 0, from = tour[tour.length - 1]; index < tour.length; from = tour[index++]) {
    if (successors[from] !== tour[index] && successors[tour[index]] !== from) missing++;
  }
  return missing;
}

/** For each node of a closed tour, the node that follows it. */
export function successorsIn(tour: Int32Array): Int32Array {
  const successors = new Int32Array(tour.length);
  for (let index = 0; index < tour.length; index++) successors[tour[index]] = tour[(index + 1) % tour.length];
  return successors;
}
