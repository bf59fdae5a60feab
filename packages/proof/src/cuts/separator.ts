// Runs the separation routines on an LP solution, and keeps the pool of cuts that were useful before.
import { Random } from '@twintour/core';
import { type CombNodes, forEachBlossom } from './blossoms.js';
import { type Cut, CutFactory } from './cut.js';
import { shrinkEdges, shrinkPaths } from './shrinking.js';
import { violatedPrefixes, violatedRanges, violatedSubtours } from './subtours.js';
import type { SupportGraph } from './support-graph.js';
import { CombTightener } from './tighten.js';

/** A comb must be violated by this much to be worth a row. */
const MIN_VIOLATION = 0.01;
/** A comb with up to this slack may become violated when it is tightened. */
const MAX_BLOSSOM_SLACK = 0.3;
const MAX_POOL_SLACK = 0.3;
const SHRINKING_LEVELS = 4;
const POOL_CUTS_PER_NODE = 8;
/** The chances of shrinking an edge at 1 that has a triangle, and any other. */
const SHRINKING_CHANCE = { triangle: 0.8, other: 0.15 };

export class Separator {
  readonly factory: CutFactory;
  /** In the order of last use. */
  private readonly pool = new Set<Cut>();
  readonly sweepOrder: Int32Array;
  private readonly maxPoolSize: number;
  private readonly random = new Random(1);

  /** `sweepOrder` lists all nodes from one end of the problem to the other. */
  constructor(sweepOrder: Int32Array) {
    const size = sweepOrder.length;
    this.sweepOrder = sweepOrder;
    this.factory = new CutFactory(size);
    this.maxPoolSize = POOL_CUTS_PER_NODE * size;
  }

  remember(cut: Cut): void {
    this.pool.delete(cut);
    this.pool.add(cut);
  }

  /** Frees memory. Call it between subproblems, when no LP holds a cut. */
  trim(): void {
    for (const cut of this.pool) {
      if (this.pool.size <= this.maxPoolSize) break;
      this.pool.delete(cut);
    }
    if (this.factory.cutCount > 20_000 + 2 * this.maxPoolSize) this.factory.retain(this.pool);
  }

  /** Finds none only if no subtour inequality is violated. */
  subtours(support: SupportGraph): Cut[] {
    const { factory } = this;
    return [
      ...violatedPrefixes(support, this.sweepOrder, factory),
      ...violatedRanges(support, factory),
      ...violatedSubtours(support, factory),
    ].flatMap((set) => factory.cutOf([set]) ?? []);
  }

  /** Violated cuts of the pool, and combs from heuristics. `active` are the cuts that bind in the LP. */
  *combs(support: SupportGraph, active: readonly Cut[]): Generator<void, Cut[]> {
    const { factory, random } = this;
    const found = new Set<Cut>();
    const tightener = new CombTightener(support);
    const cutOf = (comb: CombNodes): Cut | null =>
      factory.cutOf(comb.map((nodes, index) => (index === 0 ? factory.smallerSideOf(nodes) : factory.setOf(nodes))));
    const offer = (comb: CombNodes, slack: number): void => {
      const tightened = tightener.tighten(comb, Math.max(0, slack + MIN_VIOLATION));
      const cut = tightened ? cutOf(tightened) : slack < -MIN_VIOLATION ? cutOf(comb) : null;
      if (cut) found.add(cut);
    };

    const near: Cut[] = [];
    for (const cut of this.pool) {
      const slack = support.slackOf(cut);
      if (slack < -MIN_VIOLATION) found.add(cut);
      else if (slack < MAX_POOL_SLACK && cut.sets.length > 1) near.push(cut);
    }
    yield;
    for (const cut of new Set([...active, ...random.shuffle(near).slice(0, active.length)])) {
      if (cut.sets.length > 1)
        offer(
          cut.sets.map((set) => set.nodes()),
          support.slackOf(cut),
        );
    }
    let graph = shrinkPaths(support, random);
    for (let level = 0; level < SHRINKING_LEVELS && graph.size >= 6; level++) {
      yield;
      forEachBlossom(graph, MAX_BLOSSOM_SLACK, offer);
      for (let pass = 0; pass < 2; pass++)
        graph = shrinkPaths(
          shrinkEdges(graph, random, SHRINKING_CHANCE.triangle, level === 0 ? 0 : SHRINKING_CHANCE.other),
          random,
        );
    }
    return [...found];
  }
}
