// The population that solves one region. It runs on one host, so it may remember which cycles failed, and it is tuned
// for the shortest tour in a given CPU time.
import type { Instance } from '@twintour/geometry';
import type { Individual } from '../individual.js';
import type { Plan, Step } from '../method.js';
import { EaxGa, type EaxTuning } from './eax-ga.js';
import type { EdgeTable } from './edge-method.js';

// The first four are described in the kernels' tuning.ts.
const REPAIR_REACH = 100;
const CYCLE_SHARE = 0.12;
const SKIPS_AFTER_FAILURE = 12;
const LONG_EDGE_FACTOR = 4;
const BLOCK_WORK_PER_NODE = 30;
const STAGNATION_LIMIT = 2;
const BLOCK_GENERATIONS = 8;
const MUTATION_RATE = 0.1;
/** A small population has little diversity to protect, and takes a larger share of its cycles. */
const SMALL_POPULATION = 20;

export class RegionGa extends EaxGa {
  constructor(instance: Instance, table: EdgeTable, plan: Plan<EaxTuning>) {
    super(instance, table, plan);
    const cycleShare = Math.min(1, CYCLE_SHARE * Math.max(1, SMALL_POPULATION / plan.actors));
    this.kernels.tune(REPAIR_REACH, cycleShare, SKIPS_AFTER_FAILURE, LONG_EDGE_FACTOR);
  }

  /** A single actor has no mate, so it improves the tour that it is given by Lin-Kernighan. */
  override generate(step: Step): Individual {
    if (this.plan.actors > 1) return super.generate(step);
    const tour = this.tours.begin(this.given, 0, step);
    this.descend(tour, 0, this.size, 'deep', step);
    return this.tours.pack(step);
  }
}

export function planRegion(size: number, actors: number): Plan<EaxTuning> {
  const tuning: EaxTuning = { quota: size, paced: 0, blockWork: BLOCK_WORK_PER_NODE * size };
  const searching = { stagnationLimit: STAGNATION_LIMIT, maxProgress: 1, allowsTakeover: false };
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
