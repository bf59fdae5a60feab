// The plan of the population that solves one region.
import type { Plan } from '../method.js';
import type { EaxTuning } from './eax-ga.js';

const NODES_PER_CYCLE = 500;
const BLOCK_WORK_PER_NODE = 50;
const STAGNATION_LIMIT = 2;
const BLOCK_GENERATIONS = 12;
const MUTATION_RATE = 0.02;

export function planRegion(size: number, actors: number): Plan {
  const tuning: EaxTuning = {
    quota: Math.ceil(size / NODES_PER_CYCLE),
    paced: 0,
    blockWork: BLOCK_WORK_PER_NODE * size,
  };
  const searching = { stagnationLimit: STAGNATION_LIMIT, maxProgress: 0.9, allowsTakeover: false };
  return {
    actors,
    mutationRate: MUTATION_RATE,
    phases: [
      { name: 'cross', maxGenerations: null, ...searching },
      { name: 'blocks', maxGenerations: BLOCK_GENERATIONS, ...searching },
      { name: 'adopt', stagnationLimit: 3, maxGenerations: null, maxProgress: 1, allowsTakeover: true },
    ],
    tuning,
  };
}
