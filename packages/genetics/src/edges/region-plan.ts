// The plan of the population that solves one region.
import type { Plan } from '../method.js';
import type { EaxTuning } from './eax-ga.js';

export function planRegion(size: number, actors: number): Plan {
  const tuning: EaxTuning = { quota: Math.ceil(size / 500), paced: 0, blockWork: 50 * size };
  return {
    actors,
    mutationRate: 0.02,
    phases: [
      { name: 'cross', stagnationLimit: 2, maxGenerations: null, maxProgress: 0.9, allowsTakeover: false },
      { name: 'blocks', stagnationLimit: 2, maxGenerations: 12, maxProgress: 0.9, allowsTakeover: false },
      { name: 'adopt', stagnationLimit: 3, maxGenerations: null, maxProgress: 1, allowsTakeover: true },
    ],
    tuning,
  };
}
