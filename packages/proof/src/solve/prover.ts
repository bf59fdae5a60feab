// The host's side of a proof: builds a subproblem's LP from its warm start, and runs the cutting loop on it.
import type { Cities, Ends } from '@twintour/geometry';
import type { Highs } from 'highs';
import { Separator } from '../cuts/separator.js';
import { type Encoding, ProofGraph } from '../graph.js';
import { BASIC, type LpContents, Relaxation } from '../lp/relaxation.js';
import type { SubproblemInput, SubproblemOutput, WarmStart } from '../tree/subproblem.js';
import { CuttingLoop } from './cutting-loop.js';
import { firstColumns } from './first-columns.js';

/** Solves the subproblems of one problem. Its pool of cuts only saves time: any host can solve any subproblem. */
export class Prover {
  private readonly highs: Highs;
  private readonly cities: Cities;
  private readonly ends: Ends;
  private graph!: ProofGraph;
  private separator!: Separator;

  constructor(highs: Highs, cities: Cities, ends: Ends) {
    this.highs = highs;
    this.cities = cities;
    this.ends = ends;
  }

  /** Does one slice of work. It yields often, so that the thread can do other work or give the task up. */
  *solve(input: SubproblemInput): Generator<void, SubproblemOutput> {
    this.use(input.encoding);
    const { graph, separator } = this;
    separator.trim();
    const domain = input.start?.domain ?? { allowed: null, fixed: graph.fixedEdges };
    const decisions = input.branches.map(({ ranges, crossings }) => ({
      sets: [separator.factory.setOfRanges(ranges)],
      rhs: crossings,
    }));
    const contents = input.start
      ? this.contentsOf(input.start, decisions.length)
      : { columns: yield* firstColumns(graph), cuts: [], basis: null };
    for (const cut of contents.cuts) separator.remember(cut);
    const lp = new Relaxation(this.highs, graph, new Set(domain.fixed), decisions, contents);
    try {
      return yield* new CuttingLoop(graph, separator, lp, domain, input).run();
    } finally {
      lp.dispose();
    }
  }

  private use(encoding: Encoding): void {
    const known = this.graph?.model;
    if (known?.magnitude === encoding.magnitude && known.order.every((label, node) => label === encoding.order[node]))
      return;
    this.graph = new ProofGraph({ ...encoding, cities: this.cities, ends: this.ends });
    this.separator = new Separator(this.graph.sweepOrder());
  }

  private contentsOf({ columns, cuts, basis, objectives }: WarmStart, depth: number): LpContents {
    const contents = { columns: Array.from(columns), cuts: this.separator.factory.unpack(cuts), basis };
    if (objectives.length > 0) return contents;
    const ownRow = columns.length + this.graph.size + depth - 1;
    const extended = new Uint8Array(basis.length + 1).fill(BASIC);
    extended.set(basis.subarray(0, ownRow));
    extended.set(basis.subarray(ownRow), ownRow + 1);
    return { ...contents, basis: extended };
  }
}
