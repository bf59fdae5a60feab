// Topologies: the graphs that say which actors may mate with each other.
import { InputError } from '@twintour/core';

export const TOPOLOGY_NAMES = ['random', 'ring', 'torus', 'star'] as const;
export type TopologyName = (typeof TOPOLOGY_NAMES)[number];
/** Two actors, numbered from 0, that may mate. */
export type Link = readonly [number, number];
export type Topology = TopologyName | readonly Link[];

const LINKS: Record<Exclude<TopologyName, 'random'>, (actor: number, actors: number) => number[]> = {
  ring: (actor, actors) => [(actor + 1) % actors],
  // Rows wrap into the next row, so that any number of actors makes a whole torus.
  torus: (actor, actors) => [(actor + 1) % actors, (actor + Math.round(Math.sqrt(actors))) % actors],
  star: () => [0],
};

/** Each actor's possible mates, or null where anyone may mate with anyone. */
export function neighboursIn(topology: Topology, actors: number): number[][] | null {
  if (topology === 'random') return null;
  const neighbours = Array.from({ length: actors }, () => new Set<number>());
  const links =
    typeof topology === 'string'
      ? neighbours.flatMap((_, actor) => LINKS[topology](actor, actors).map((other): Link => [actor, other]))
      : topology;
  for (const [a, b] of links) {
    if (a === b) continue;
    neighbours[a].add(b);
    neighbours[b].add(a);
  }
  return neighbours.map((others) => [...others].sort((a, b) => a - b));
}

/** The number of actors in the user's own topology, which must be connected, or the population could not converge. */
export function actorsOfLinks(links: readonly Link[], asked: number | undefined): number {
  if (links.length === 0) throw new InputError('The topology has no links.', 'BAD_OPTION');
  const actors = links.reduce((most, [a, b]) => Math.max(most, a, b), 0) + 1;
  if (asked !== undefined && asked !== actors) {
    throw new InputError(`The topology links ${actors} actors, but --actors asks for ${asked}.`, 'BAD_OPTION');
  }
  const neighbours = neighboursIn(links, actors) as number[][];
  const reached = new Set([0]);
  for (const actor of reached) for (const other of neighbours[actor]) reached.add(other);
  const apart = neighbours.findIndex((_, actor) => !reached.has(actor));
  if (apart >= 0) {
    const cause = `In the topology no chain of links leads from actor 0 to actor ${apart}`;
    throw new InputError(`${cause}. Number the actors from 0, and link them all.`, 'BAD_OPTION');
  }
  return actors;
}
