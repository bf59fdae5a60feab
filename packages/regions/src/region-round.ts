// One round: cuts the tour into regions that share no node, and merges their solutions into the next tour. The merged
// tour does not depend on the order in which the solutions arrive.
import type { Random } from '@twintour/core';
import { identityTour, isFixed, NONE } from '@twintour/geometry';
import { nearestToBorders } from './borders.js';
import { LinkedTour } from './linked-tour.js';
import { partition, partStart } from './partition.js';
import { FIXED, FREE, LEAVES, type Region, type RegionSolution, regionOf } from './region.js';
import type { RegionProblem, Round, TourState } from './round.js';
import type { RoundPlan } from './schedule.js';

export class RegionRound implements Round {
  /** By region. */
  readonly solutions: (RegionSolution | null)[];
  private readonly problem: RegionProblem;
  private readonly before: TourState;
  /** Region r has the entries from `starts[r]` up to `starts[r + 1]` in each of the next three arrays. */
  private readonly starts: Int32Array;
  /** The instance's nodes, in the order of their numbers. */
  private readonly nodes: Int32Array;
  /** As in `Region`. */
  private readonly tours: Uint16Array;
  private readonly edges: Uint8Array;

  constructor(problem: RegionProblem, before: TourState, plan: RoundPlan, random: Random) {
    this.problem = problem;
    this.before = before;
    this.solutions = new Array(plan.regions).fill(null);
    const regionOfNode = this.assignRegions(plan, random);

    this.starts = new Int32Array(plan.regions + 1);
    for (let node = 0; node < regionOfNode.length; node++)
      if (regionOfNode[node] !== NONE) this.starts[regionOfNode[node] + 1]++;
    for (let region = 0; region < plan.regions; region++) this.starts[region + 1] += this.starts[region];
    this.nodes = new Int32Array(this.starts[plan.regions]);
    this.tours = new Uint16Array(this.nodes.length);
    this.edges = new Uint8Array(this.nodes.length);
    this.contract(regionOfNode);
  }

  /** The instance's nodes that a region holds. */
  nodesOf(region: number): Int32Array {
    return this.nodes.subarray(this.starts[region], this.starts[region + 1]);
  }

  region(region: number): Region {
    const [first, end] = this.starts.subarray(region, region + 2);
    return regionOf(
      this.problem.instance,
      this.nodesOf(region),
      this.tours.slice(first, end),
      this.edges.slice(first, end),
    );
  }

  /** The tour with the solutions so far. Joining its subtours can cost more than they gained. */
  merge(): TourState {
    const { instance, costs } = this.problem;
    const tour = new LinkedTour(instance, costs, this.before.order);
    const borderDistances = new Uint8Array(instance.size);
    let gain = 0;
    for (const [region, solution] of this.solutions.entries()) {
      if (!solution) continue;
      if (solution.gain > 0) this.rewire(tour, region, solution.tour);
      gain += Math.max(solution.gain, 0);
      const nodes = this.nodesOf(region);
      for (let index = 0; index < nodes.length; index++)
        borderDistances[nodes[index]] = solution.borderDistances[index];
    }
    const { order, cost } = tour.close();
    return {
      order,
      cost: this.before.cost - gain + cost,
      borderDistances: borderDistances.subarray(0, instance.cities.count),
    };
  }

  /** Each node's region, or NONE for one that this round leaves alone. */
  private assignRegions({ kind, nodes: count, regions }: RoundPlan, random: Random): Int32Array {
    const { instance, plane } = this.problem;
    const { order, borderDistances } = this.before;
    const chosen = kind === 'borders' ? nearestToBorders(borderDistances, count, random) : identityTour(count);
    partition(plane, chosen, regions, random);
    const regionOfNode = new Int32Array(instance.size).fill(NONE);
    for (let region = 0, index = 0; region < regions; region++) {
      for (const end = partStart(region + 1, regions, chosen.length); index < end; index++)
        regionOfNode[chosen[index]] = region;
    }
    if (instance.hasDummy) {
      // The dummy node goes with one end of the path, which that region may then move.
      const stop = order.indexOf(instance.size - 1) + (random.chance(0.5) ? 1 : -1);
      regionOfNode[instance.size - 1] = regionOfNode[order[(stop + order.length) % order.length]];
    }
    return regionOfNode;
  }

  /** Fills `nodes`, `tours` and `edges`. */
  private contract(regionOfNode: Int32Array): void {
    const { starts, nodes, tours, edges } = this;
    const { order } = this.before;
    const { fixedEdges } = this.problem.instance;
    const numberOf = new Uint16Array(order.length);
    const filled = starts.slice();
    for (let node = 0; node < order.length; node++) {
      const region = regionOfNode[node];
      if (region === NONE) continue;
      numberOf[node] = filled[region] - starts[region];
      nodes[filled[region]++] = node;
    }

    filled.set(starts);
    edges.fill(LEAVES);
    let firstStop = NONE;
    let lastStop = NONE;
    const kindBetween = (from: number, to: number): number => {
      if (regionOfNode[order[from]] !== regionOfNode[order[to]]) return LEAVES;
      return (from + 1) % order.length === to && !isFixed(fixedEdges, order[from], order[to]) ? FREE : FIXED;
    };
    for (let stop = 0; stop < order.length; stop++) {
      const region = regionOfNode[order[stop]];
      if (region === NONE) continue;
      if (lastStop === NONE) firstStop = stop;
      else edges[filled[regionOfNode[order[lastStop]]] - 1] = kindBetween(lastStop, stop);
      tours[filled[region]++] = numberOf[order[stop]];
      lastStop = stop;
    }
    edges[filled[regionOfNode[order[lastStop]]] - 1] = kindBetween(lastStop, firstStop);
  }

  /** Replaces the region's free edges by those of its solution. */
  private rewire(tour: LinkedTour, region: number, solved: Uint16Array): void {
    const nodes = this.nodesOf(region);
    const first = this.starts[region];
    const size = nodes.length;
    const fixedNext = new Int32Array(size).fill(NONE);
    for (let stop = 0; stop < size; stop++) {
      const a = this.tours[first + stop];
      const b = this.tours[first + (stop + 1 === size ? 0 : stop + 1)];
      if (this.edges[first + stop] !== FREE) fixedNext[a] = b;
      else {
        tour.relink(nodes[a], nodes[b], NONE);
        tour.relink(nodes[b], nodes[a], NONE);
      }
    }
    for (let stop = 0, a = solved[size - 1]; stop < size; a = solved[stop++]) {
      const b = solved[stop];
      if (fixedNext[a] === b || fixedNext[b] === a) continue;
      tour.relink(nodes[a], NONE, nodes[b]);
      tour.relink(nodes[b], NONE, nodes[a]);
    }
  }
}
