// What solving a region costs, in microseconds of a nominal core. Under a time limit the hosts' speed is measured
// against this model, so only its shape matters. Without a limit it alone sizes the search, which reads no clock.

const SET_UP_US_PER_NODE = 4;
/** A single actor runs Lin-Kernighan. */
const DESCENT_US_PER_NODE = 10;
const ACTOR_US_PER_NODE = 3.2;
/** A larger population takes more generations. */
const ACTOR_US_PER_ROOT = 0.3;
/** An actor costs twice as much for each node in a region of this size, which fits no cache. */
const DOUBLING_NODES = 50_000;

export function regionCostUs(nodes: number, actors: number): number {
  const actorUs = (ACTOR_US_PER_NODE + ACTOR_US_PER_ROOT * Math.sqrt(actors)) * (1 + nodes / DOUBLING_NODES);
  return nodes * (SET_UP_US_PER_NODE + (actors === 1 ? DESCENT_US_PER_NODE : actors * actorUs));
}

/** Fewer actors than this do no better than one with Lin-Kernighan. */
const MIN_POPULATION = 4;

/** The largest population, up to `maxActors`, that the budget pays for. It is at least one actor. */
export function affordableActors(nodes: number, budgetUs: number, maxActors: number): number {
  let actors = maxActors;
  while (actors >= MIN_POPULATION && regionCostUs(nodes, actors) > budgetUs) actors--;
  return actors >= MIN_POPULATION ? actors : 1;
}
