// The first round, which decides the tour's large-scale course. It cuts the space-filling curve into short runs, solves
// one small problem with a node for each run, and visits the runs in that order. No later region could remove an edge
// that is longer than itself, and this tour has none that it does not need.
import { isFixed, rotatedTo } from '@twintour/geometry';
import { FIXED, FREE, type Region, type RegionSolution, regionOf } from './region.js';
import type { RegionProblem, Round, TourState } from './round.js';

/** Stops `first` to `last` of the curve. */
interface Run {
  readonly first: number;
  readonly last: number;
  /** Set for a chain of fixed edges whose ends are far apart. Both ends then stand for it, and else its middle does. */
  readonly isChain: boolean;
}

export class OutlineRound implements Round {
  readonly solutions: (RegionSolution | null)[] = [null];
  private readonly problem: RegionProblem;
  private readonly curve: Int32Array;
  /** By each node that stands for a run, in the order of the curve. */
  private readonly runs = new Map<number, Run>();
  private readonly nodes: Int32Array;

  /** `curve` is a tour along the curve that keeps the fixed edges. It is cut into up to about `count` runs. */
  constructor(problem: RegionProblem, curve: Int32Array, count: number) {
    this.problem = problem;
    this.curve = startingAtFreeEdge(problem, curve);
    for (const run of this.cutRuns(problem.costs.ofTour(curve) / count)) {
      const stops = run.isChain ? [run.first, run.last] : [(run.first + run.last) >> 1];
      for (const stop of stops) this.runs.set(this.curve[stop], run);
    }
    this.nodes = Int32Array.from(this.runs.keys()).sort();
  }

  nodesOf(): Int32Array {
    return this.nodes;
  }

  region(): Region {
    const numbers = new Map(Array.from(this.nodes, (node, number) => [node, number]));
    const runs = [...this.runs.values()];
    const tour = Uint16Array.from(this.runs.keys(), (node) => numbers.get(node) as number);
    const edges = Uint8Array.from(runs, (run, stop) => (run === runs[stop + 1] ? FIXED : FREE));
    return regionOf(this.problem.instance, this.nodes, tour, edges);
  }

  merge(): TourState {
    const { curve, nodes } = this;
    const { costs } = this.problem;
    const outline = Array.from((this.solutions[0] as RegionSolution).tour, (number) => nodes[number]);
    // A chain must not be split between the end of the list and its start.
    if (this.runs.get(outline[0]) === this.runs.get(outline[outline.length - 1]))
      outline.unshift(outline.pop() as number);

    const order = new Int32Array(curve.length);
    for (let index = 0, stop = 0; index < outline.length; index++) {
      const { first, last, isChain } = this.runs.get(outline[index]) as Run;
      const from = stop > 0 ? order[stop - 1] : outline[outline.length - 1];
      const to = outline[(index + 1) % outline.length];
      const detour = (entry: number, exit: number): number =>
        costs.between(from, curve[entry]) + costs.between(curve[exit], to);
      const isBackward = isChain ? outline[index] !== curve[first] : detour(last, first) < detour(first, last);
      for (let step = 0; step <= last - first; step++) order[stop++] = curve[isBackward ? last - step : first + step];
      if (isChain && last > first) index++;
    }
    return { order, cost: costs.ofTour(order), borderDistances: new Uint8Array(0) };
  }

  /** Runs of equal cost, not of equal size, so that the sparse ground between clusters keeps its detail. */
  private cutRuns(runCost: number): Run[] {
    const { curve } = this;
    const { costs, instance } = this.problem;
    const runs: Run[] = [];
    let first = 0;
    let cost = 0;
    for (let stop = 0; stop < curve.length; stop++) {
      const chainStart = stop;
      let hasDummy = curve[stop] === instance.cities.count;
      while (stop + 1 < curve.length && isFixed(instance.fixedEdges, curve[stop], curve[stop + 1])) {
        stop++;
        hasDummy ||= curve[stop] === instance.cities.count;
      }
      const isChain = hasDummy || (stop > chainStart && costs.between(curve[chainStart], curve[stop]) > runCost);
      if (chainStart > first) cost += costs.between(curve[chainStart - 1], curve[chainStart]);
      if (chainStart > first && (isChain || cost > runCost)) {
        runs.push({ first, last: chainStart - 1, isChain: false });
        [first, cost] = [chainStart, 0];
      }
      if (!isChain) continue;
      runs.push({ first, last: stop, isChain });
      first = stop + 1;
    }
    if (first < curve.length) runs.push({ first, last: curve.length - 1, isChain: false });
    return runs;
  }
}

function startingAtFreeEdge({ instance }: RegionProblem, tour: Int32Array): Int32Array {
  const start = tour.findIndex((node, stop) => !isFixed(instance.fixedEdges, node, tour.at(stop - 1) as number));
  return start === 0 ? tour : rotatedTo(tour, tour[start]);
}
