// Sizes the EAX population of a small problem. Its time is in proportion to the actors, and the fewer the cities, the
// fewer actors it takes for every edge of the optimal tour to occur in some first tour.
import type { Instance } from '@twintour/geometry';
import type { Effort } from '../method.js';

/** The population at normal effort is interpolated between these points, which were measured on random instances. */
const ACTORS_BY_NODES = [
  { nodes: 0, actors: 20 },
  { nodes: 100, actors: 30 },
  { nodes: 300, actors: 72 },
  { nodes: 700, actors: 200 },
];

/** Matrices need not be geometric, and give local search less to go on. An asymmetric one is the hardest. */
const SYMMETRIC_MATRIX_FACTOR = 2;
const ASYMMETRIC_MATRIX_FACTOR = 5;
const MAX_NORMAL = 200;

const BY_EFFORT: Record<Effort, (normal: number) => number> = {
  quick: (normal) => Math.min(60, Math.max(16, normal / 2)),
  normal: (normal) => normal,
  thorough: (normal) => 3 * normal,
};

/** Returns an even number of actors, or null if the problem is not small. */
export function smallPopulation({ size, matrix, directed }: Instance, effort: Effort): number | null {
  const above = ACTORS_BY_NODES.findIndex(({ nodes }) => nodes >= size);
  if (above < 1) return null;
  const [low, high] = [ACTORS_BY_NODES[above - 1], ACTORS_BY_NODES[above]];
  const interpolated = low.actors + ((high.actors - low.actors) * (size - low.nodes)) / (high.nodes - low.nodes);
  const factor = directed ? ASYMMETRIC_MATRIX_FACTOR : matrix ? SYMMETRIC_MATRIX_FACTOR : 1;
  return 2 * Math.round(BY_EFFORT[effort](Math.min(MAX_NORMAL, factor * interpolated)) / 2);
}
