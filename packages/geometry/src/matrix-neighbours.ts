// Finds candidate neighbours in a distance matrix that the cheapest edges would miss, apart from the dummy node.
import { Costs, FORBIDDEN } from './costs.js';
import { type Instance, isFixed, NONE } from './instance.js';

const MAX_BRIDGES = 5;
const MAX_BY_REDUCED_COST = 4;

export class MatrixNeighbours {
  private readonly instance: Instance;
  private readonly costs: Costs;
  /** The nodes before the dummy node. */
  private readonly count: number;
  /** The least that it costs to reach each node, which a tour pays whatever it does. */
  private readonly minCosts: Int32Array;
  private readonly others: Int32Array;

  constructor(instance: Instance) {
    this.instance = instance;
    this.costs = new Costs(instance);
    this.count = instance.cities.count * (instance.directed ? 2 : 1);
    this.others = new Int32Array(this.count);
    this.minCosts = new Int32Array(this.count).map((_, node) =>
      this.othersOf(node).reduce((least, other) => Math.min(least, this.costs.between(node, other)), FORBIDDEN),
    );
  }

  /**
   * As a Delaunay neighbour does, a bridge reaches out of a cluster: it is the best node that no earlier bridge is
   * nearer to. The others are the cheapest nodes by reduced cost, which is the cost less `minCosts`.
   */
  of(node: number): number[] {
    const { costs, instance } = this;
    const found: number[] = [];
    let others = this.othersOf(node);
    for (let best = NONE; found.length < MAX_BY_REDUCED_COST && found.length < others.length; found.push(best)) {
      best = this.bestAmong(node, others, found);
    }
    for (let bridges = 0; bridges < MAX_BRIDGES && others.length > 0; bridges++) {
      const bridge = this.bestAmong(node, others, []);
      found.push(bridge);
      const onward = instance.directed ? bridge ^ 1 : bridge;
      let kept = 0;
      for (const other of others) {
        if (other !== bridge && costs.between(onward, other) > costs.between(node, other)) others[kept++] = other;
      }
      others = others.subarray(0, kept);
    }
    return found;
  }

  /** Each node's list starts from itself, so that ties do not all go to the same few nodes. */
  private othersOf(node: number): Int32Array {
    const { count, others, instance } = this;
    let size = 0;
    for (let step = 1; step < count; step += instance.directed ? 2 : 1) {
      const other = node + step < count ? node + step : node + step - count;
      if (!isFixed(instance.fixedEdges, node, other)) others[size++] = other;
    }
    return others.subarray(0, size);
  }

  private bestAmong(node: number, others: Int32Array, taken: readonly number[]): number {
    let best = NONE;
    let least = Infinity;
    for (let index = 0; index < others.length; index++) {
      const net = this.costs.between(node, others[index]) - this.minCosts[others[index]];
      if (net >= least || taken.includes(others[index])) continue;
      best = others[index];
      least = net;
    }
    return best;
  }
}
