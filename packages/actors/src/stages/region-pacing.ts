// Keeps a job that is solved by regions to its time limit. It measures how fast the hosts really are, and sizes each
// region's population by the time that its round has left, so that no forecast needs to be right.
import { affordableActors, type RoundPlan, regionCostUs } from '@twintour/regions';

/** The weight that the tasks so far keep when another one ends. */
const MEMORY = 0.7;
/** A task's population stays within this factor of its round's plan. */
const MAX_ADJUSTMENT = 2.5;
/** The last merge and the result take time in proportion to the nodes. */
const CLOSING_MS_PER_NODE = 0.0006;
/** The share of the limit that is kept for the last results to travel. */
const CLOSING_SHARE = 0.01;

export class RegionPacing {
  /** When the last task must end. */
  readonly deadlineMs: number;
  /** The nominal cost of recent tasks, and the time that they took. */
  private nominalMs = 1;
  private measuredMs = 1;
  private roundEndMs = 0;

  constructor(timeLimitMs: number, nodes: number) {
    this.deadlineMs = timeLimitMs * (1 - CLOSING_SHARE) - CLOSING_MS_PER_NODE * nodes;
  }

  /** A host's speed, where the nominal core has 1. */
  get speed(): number {
    return this.nominalMs / this.measuredMs;
  }

  /** What the hosts can still do, in microseconds of the nominal core. */
  budgetUs(nowMs: number, hosts: number): number {
    return 1000 * Math.max(0, this.deadlineMs - nowMs) * hosts * this.speed;
  }

  startRound({ nodes, regions, actors }: RoundPlan, nowMs: number, hosts: number): void {
    const taskMs = regionCostUs(nodes / regions, actors) / 1000 / this.speed;
    this.roundEndMs = Math.min(this.deadlineMs, nowMs + Math.ceil(regions / hosts) * taskMs);
  }

  /** The population for a region, when `waves` regions in a row, this one included, must fit into the round. */
  actorsFor({ kind, nodes, regions, actors }: RoundPlan, nowMs: number, waves: number, maxActors: number): number {
    if (kind !== 'full' && kind !== 'borders') return actors;
    const budgetUs = (1000 * (this.roundEndMs - nowMs) * this.speed) / waves;
    const floorUs = regionCostUs(nodes / regions, actors) / MAX_ADJUSTMENT;
    return affordableActors(
      nodes / regions,
      Math.max(budgetUs, floorUs),
      Math.min(maxActors, Math.ceil(MAX_ADJUSTMENT * actors)),
    );
  }

  record(costUs: number, ranMs: number): void {
    this.nominalMs = MEMORY * this.nominalMs + costUs / 1000;
    this.measuredMs = MEMORY * this.measuredMs + ranMs;
  }
}
