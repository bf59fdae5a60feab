// The cutting-plane loop on one subproblem: solve the LP, add violated cuts and edges with negative reduced costs, and
// repeat until the subproblem is closed, the bound stops rising, or the slice of work is used up.
import { type Cut, packCuts } from '../cuts/cut.js';
import type { Separator } from '../cuts/separator.js';
import type { ProofGraph } from '../graph.js';
import { type Duals, type EdgeDomain, Pricer, type Pricing } from '../lp/pricing.js';
import type { LpStatus, Relaxation } from '../lp/relaxation.js';
import type { NextStep, SubproblemInput, SubproblemOutput, WarmStart } from '../tree/subproblem.js';
import { chooseBranch } from './branching.js';
import { lineDuals } from './line-duals.js';

/** In the units of `Relaxation.work`: about half a second at 500 nodes. The first slice has a quarter, for an early bound. */
const SLICE_WORK_PER_NODE = 2500;
/** Cutting ends when so many rounds have gained less than these shares of the gap and of a mean edge's cost. */
const TAILING = { root: { rounds: 4, gap: 0.03, edge: 0.03 }, child: { rounds: 2, gap: 0.1, edge: 0.05 } };
const BATCH = { cuts: 30, cutsPerNode: 0.05 };
const BATCHES_PER_ROUND = 3;
const ROUNDS_BETWEEN_PRICINGS = 3;
/** A warm start keeps about this many columns a node outside the basis. */
const SPARE_COLUMNS_PER_NODE = 1;

interface Priced extends Pricing {
  readonly duals: Duals;
  readonly pricer: Pricer;
}

export class CuttingLoop {
  private readonly graph: ProofGraph;
  private readonly separator: Separator;
  private readonly lp: Relaxation;
  private readonly domain: EdgeDomain;
  private readonly input: SubproblemInput;
  private readonly objectives: number[];
  private cutoff: number;
  private bound = -Infinity;
  private tour: Int32Array | null = null;

  constructor(graph: ProofGraph, separator: Separator, lp: Relaxation, domain: EdgeDomain, input: SubproblemInput) {
    this.graph = graph;
    this.separator = separator;
    this.lp = lp;
    this.domain = domain;
    this.input = input;
    this.cutoff = input.cutoff;
    this.objectives = [...(input.start?.objectives ?? [])];
  }

  *run(): Generator<void, SubproblemOutput> {
    const { lp } = this;
    const alongLine = this.input.start ? null : lineDuals(this.graph, this.separator, this.cutoff);
    if (alongLine && (yield* this.price(alongLine)).bound > this.cutoff)
      return this.output({ kind: 'closed' }, alongLine);
    const sliceWork = (SLICE_WORK_PER_NODE * this.graph.size) / (this.input.start ? 1 : 4);
    let status = yield* this.solveLp();
    for (let round = this.input.start ? 1 : 0; status !== 'failed'; round++) {
      const isOpen = status === 'optimal' && lp.objective <= this.cutoff;
      const pauses = this.objectives.length > 0 && round > 1 && lp.work > sliceWork;
      const cuts = isOpen && !pauses ? yield* this.separate() : [];
      if (cuts.length === 0 || round % ROUNDS_BETWEEN_PRICINGS === 0) {
        const priced = status === 'optimal' ? yield* this.price(lp.duals()) : yield* this.priceAlongRay();
        if (priced.bound > this.cutoff) return this.output({ kind: 'closed' }, priced.duals);
        if (isOpen && pauses) return yield* this.pause(priced);
        if (priced.entering.length > 0) lp.addColumns(priced.entering);
        else if (status !== 'optimal') break;
        // The LP may be a hair above the cutoff, and the true bound not.
        else if (!isOpen) cuts.push(...(yield* this.separate()));
        if (cuts.length + priced.entering.length === 0) return yield* this.branch(priced);
      }
      status = yield* this.addInBatches(cuts);
      if (cuts.length > 0) this.objectives.push(lp.objective);
    }
    return this.output({ kind: 'stuck' }, null);
  }

  /** A solution that is nearly in pieces is cut even when the bound has stalled, since it often jumps once they join. */
  private *separate(): Generator<void, Cut[]> {
    const { lp, separator } = this;
    const subtours = separator.subtours(lp.support);
    const isApart = subtours.some((cut) => lp.support.slackOf(cut) < -1);
    if (this.isTailingOff() && !isApart) return [];
    return [...new Set([...subtours, ...(yield* separator.combs(lp.support, lp.bindingCuts))])];
  }

  private *solveLp(): Generator<void, LpStatus> {
    const status = yield* this.lp.solve();
    if (status !== 'optimal') return status;
    for (const cut of this.lp.bindingCuts) this.separator.remember(cut);
    const tour = this.lp.support.asTour();
    if (tour && this.graph.cutoffOf(tour) < this.cutoff) [this.tour, this.cutoff] = [tour, this.graph.cutoffOf(tour)];
    return status;
  }

  /** Many cuts of one round say nearly the same, so the best go in first and the rest only if they are still violated. */
  private *addInBatches(cuts: Cut[]): Generator<void, LpStatus> {
    const { lp } = this;
    const batchSize = BATCH.cuts + BATCH.cutsPerNode * this.graph.size;
    let waiting = cuts;
    for (let batch = 0; ; batch++) {
      const ranked = waiting.map((cut) => ({ cut, score: lp.support.slackOf(cut) / Math.sqrt(cut.sets.length) }));
      waiting = ranked
        .filter(({ score }) => score < -1e-5)
        .sort((a, b) => a.score - b.score)
        .map(({ cut }) => cut);
      if (batch > 0 && (waiting.length === 0 || batch === BATCHES_PER_ROUND)) return 'optimal';
      lp.addCuts(waiting.splice(0, batchSize));
      const status = yield* this.solveLp();
      if (status !== 'optimal' || lp.objective > this.cutoff) return status;
      lp.dropSlackCuts();
    }
  }

  private isTailingOff(): boolean {
    const { objectives, graph, lp } = this;
    const { rounds, gap, edge } = this.input.branches.length === 0 ? TAILING.root : TAILING.child;
    if (objectives.length <= rounds) return false;
    const gain = lp.objective - objectives[objectives.length - 1 - rounds];
    return gain < Math.min(gap * (this.cutoff - lp.objective), edge * graph.meanCost);
  }

  private *price(duals: Duals): Generator<void, Priced> {
    const pricer = new Pricer(this.graph, this.domain, duals);
    const pricing = yield* pricer.price(new Set(this.lp.columns));
    this.bound = Math.max(this.bound, pricing.bound);
    return { ...pricing, duals, pricer };
  }

  /** An infeasible LP is closed like any other: far enough along its dual ray, the bound passes the cutoff. */
  private *priceAlongRay(): Generator<void, Priced> {
    const ray = this.lp.dualRay();
    let priced = yield* this.price(this.lp.duals());
    if (!ray) return priced;
    const largest = ray.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    for (
      let step = this.graph.meanCost;
      priced.bound <= this.cutoff && priced.entering.length === 0 && step < 2 ** 50;
      step *= 2
    ) {
      priced = yield* this.price(this.lp.duals(ray, step / largest));
    }
    return priced;
  }

  private *pause(priced: Priced): Generator<void, SubproblemOutput> {
    const narrowed = yield* this.narrowed(priced);
    // Each narrowing adds its dual values to the certificate, so a small one is not worth it.
    const isWorthwhile = narrowed?.allowed && narrowed.allowed.length < 0.7 * (this.domain.allowed?.length ?? Infinity);
    const start = this.warmStart(isWorthwhile ? narrowed : this.domain, this.objectives.slice(-10), priced.entering);
    return this.output({ kind: 'paused', start }, isWorthwhile ? priced.duals : null);
  }

  private *branch(priced: Priced): Generator<void, SubproblemOutput> {
    const narrowed = yield* this.narrowed(priced);
    this.lp.dropSlackCuts(1);
    const start = this.warmStart(narrowed ?? this.domain, [], []);
    const branching = yield* chooseBranch(this.lp, this.graph, this.separator.factory, this.cutoff);
    if (!branching) return this.output({ kind: 'stuck' }, null);
    const { set, estimates } = branching;
    return this.output({ kind: 'branched', start, ranges: set.ranges, estimates }, narrowed && priced.duals);
  }

  private *narrowed({ pricer, bound }: Priced): Generator<void, EdgeDomain | null> {
    return bound > -Infinity ? yield* pricer.narrow(this.cutoff - bound) : null;
  }

  private warmStart(domain: EdgeDomain, objectives: number[], entering: readonly number[]): WarmStart {
    const allowed = domain.allowed && new Set(domain.allowed);
    const fixed = new Set(domain.fixed);
    const maxCost = this.lp.reducedCostOfRank(SPARE_COLUMNS_PER_NODE * this.graph.size);
    const keeps = (key: number, cost: number): boolean =>
      fixed.has(key) || (cost <= maxCost && (allowed?.has(key) ?? true));
    const present = new Set(this.lp.columns);
    const added = [...new Set([...entering, ...fixed])].filter((key) => !present.has(key));
    const { columns, cuts, basis } = this.lp.contents(keeps, added);
    return { domain, columns: Int32Array.from(columns), cuts: packCuts(cuts), basis: basis as Uint8Array, objectives };
  }

  private output(next: NextStep, duals: Duals | null): SubproblemOutput {
    const { bound, tour, input } = this;
    if (!duals || !input.certify) return { next, bound, tour, duals: null };
    const cuts = packCuts(duals.cuts.slice(input.branches.length));
    return { next, bound, tour, duals: { nodes: duals.nodes, cuts, values: Float64Array.from(duals.values) } };
  }
}
