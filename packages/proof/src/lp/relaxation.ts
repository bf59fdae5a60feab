// The LP relaxation of one subproblem, held in HiGHS. Its rows are the degree equations, then the branching decisions,
// then the cuts. Nothing that it returns is trusted: `pricing.ts` turns its dual values into a true bound.
import type { Basis, Highs, Model } from 'highs';
import type { Cut, NodeSet } from '../cuts/cut.js';
import { SupportGraph } from '../cuts/support-graph.js';
import type { ProofGraph } from '../graph.js';
import type { Duals } from './pricing.js';
import { RowWriter, SparseRows } from './rows.js';

/** A branching decision as a row: the border of its one set is 2, or at least 4. */
export type Decision = Cut;

/** What it takes to build the same LP again. */
export interface LpContents {
  readonly columns: readonly number[];
  readonly cuts: readonly Cut[];
  /** HiGHS's status for each column and then each row, or null for a cold start. */
  readonly basis: Uint8Array | null;
}

export type LpStatus = 'optimal' | 'infeasible' | 'failed';

interface Row {
  readonly cut: Cut;
  readonly inside: readonly boolean[];
  /** What the inside forms take off the right-hand side. */
  readonly offset: number;
  /** The last optimal dual value, in LP units. */
  dual: number;
  age: number;
  /** Its status in the last optimal basis. */
  status: number;
}

export const BASIC = 1;
const AT_LOWER = 0;
const MODEL_STATUS = { optimal: 7, infeasible: 8, iterationLimit: 14 };
/** Costs are scaled so that a tour's edge costs about this much, which suits HiGHS's absolute tolerances. */
const TYPICAL_COST = 1000;
const ITERATIONS_BETWEEN_YIELDS = 500;
/** A cut leaves the LP at this age. It ages by 1 with each solve that leaves it slack, and by half if it is only unused. */
const MAX_AGE = 4;

export class Relaxation {
  /** The objective in fixed point, and the solution, after the last optimal solve. */
  objective = -Infinity;
  support!: SupportGraph;
  /** Simplex iterations times rows, which is about proportional to the time spent. */
  work = 0;
  readonly columns: number[] = [];
  private readonly graph: ProofGraph;
  private readonly model: Model;
  private readonly fixed: ReadonlySet<number>;
  /** The fixed-point cost that is 1 in the LP. */
  private readonly unit: number;
  private readonly decisionCount: number;
  private rows: Row[] = [];
  private writer: RowWriter;
  private nodeDuals: Float64Array;
  private lastBasis!: Basis;
  private reducedCosts: Float64Array = new Float64Array(0);

  constructor(
    highs: Highs,
    graph: ProofGraph,
    fixed: ReadonlySet<number>,
    decisions: readonly Decision[],
    contents: LpContents,
  ) {
    const { size, scale, meanCost } = graph;
    this.graph = graph;
    this.fixed = fixed;
    this.decisionCount = decisions.length;
    this.unit = Math.min(meanCost / TYPICAL_COST, graph.model.exact ? 100 * scale : Infinity);
    this.nodeDuals = new Float64Array(size);
    this.writer = new RowWriter(size, []);
    this.model = highs.createModel();
    this.model.options.set({
      output_flag: false,
      presolve: 'off',
      solver: 'simplex',
      simplex_scale_strategy: 0,
      // Devex. Steepest-edge weights would be computed afresh after each change of rows.
      simplex_dual_edge_weight_strategy: 1,
    });
    const twos = new Float64Array(size).fill(2);
    const matrix = {
      format: 'csr',
      numRows: size,
      numCols: 0,
      starts: new Int32Array(size + 1),
      indices: new Int32Array(0),
      values: new Float64Array(0),
    } as const;
    this.model.addRows({ lower: twos, upper: twos, matrix });
    this.addColumns(contents.columns);
    this.addCuts([...decisions, ...contents.cuts]);
    for (const [index, { rhs }] of decisions.entries()) this.setBorder(index, rhs);
    if (!contents.basis) return;
    const statuses = Int32Array.from(contents.basis);
    this.model.setBasis({
      colStatus: statuses.subarray(0, this.columns.length),
      rowStatus: statuses.subarray(this.columns.length),
    });
  }

  dispose(): void {
    this.model.dispose();
  }

  get cuts(): Cut[] {
    return this.rows.slice(this.decisionCount).map((row) => row.cut);
  }

  /** The cuts with a positive dual value. */
  get bindingCuts(): Cut[] {
    return this.rows.filter((row, index) => index >= this.decisionCount && row.dual > 0).map((row) => row.cut);
  }

  addColumns(keys: readonly number[]): void {
    const { size } = this.graph;
    const rows = new SparseRows();
    const writer = new RowWriter(size, keys);
    for (const { cut, inside } of this.rows) writer.append(rows, cut.sets, inside);
    const starts = new Int32Array(keys.length + 1);
    for (const column of rows.indices) starts[column + 1]++;
    for (let column = 0; column < keys.length; column++) starts[column + 1] += starts[column] + 2;
    const indices = new Int32Array(starts[keys.length]);
    const values = new Float64Array(indices.length).fill(1);
    const cost = new Float64Array(keys.length);
    const next = starts.slice();
    for (const [column, key] of keys.entries()) {
      const a = (key / size) | 0;
      indices[next[column]++] = a;
      indices[next[column]++] = key % size;
      cost[column] = this.graph.cost(a, key % size) / this.unit;
      this.columns.push(key);
    }
    for (let row = 0; row < this.rows.length; row++) {
      for (let at = rows.starts[row]; at < rows.starts[row + 1]; at++) {
        indices[next[rows.indices[at]]] = size + row;
        values[next[rows.indices[at]]++] = rows.values[at];
      }
    }
    this.model.addCols({
      cost,
      lower: Float64Array.from(keys, (key) => Number(this.fixed.has(key))),
      upper: new Float64Array(keys.length).fill(1),
      matrix: { format: 'csc', numRows: size + this.rows.length, numCols: keys.length, starts, indices, values },
    });
    this.writer = keys.length === this.columns.length ? writer : new RowWriter(size, this.columns);
  }

  addCuts(cuts: readonly Cut[]): void {
    if (cuts.length === 0) return;
    const rows = new SparseRows();
    const lower = new Float64Array(cuts.length);
    for (const [index, cut] of cuts.entries()) {
      const inside = cut.sets.map((set) => this.writer.prefersInside(set));
      const offset = cut.sets.reduce((sum, set, at) => (inside[at] ? sum + 2 * set.size : sum), 0);
      this.writer.append(rows, cut.sets, inside);
      this.rows.push({ cut, inside, offset, dual: 0, age: MAX_AGE - 1, status: BASIC });
      lower[index] = cut.rhs - offset;
    }
    const [starts, indices] = [new Int32Array(rows.starts), new Int32Array(rows.indices)];
    const values = new Float64Array(rows.values);
    this.model.addRows({
      lower,
      upper: new Float64Array(cuts.length).fill(Infinity),
      matrix: { format: 'csr', numRows: cuts.length, numCols: this.columns.length, starts, indices, values },
    });
  }

  *solve(): Generator<void, LpStatus> {
    const rowCount = this.graph.size + this.rows.length;
    for (let iterations = 0, restarted = false; ; ) {
      // The limit grows, because each run forgets the cost perturbation that gets a degenerate LP moving.
      const limit = ITERATIONS_BETWEEN_YIELDS + (iterations >> 2);
      const status = this.run(limit);
      yield;
      if (status === MODEL_STATUS.optimal) break;
      if (status === MODEL_STATUS.infeasible) return 'infeasible';
      iterations += limit;
      if (status === MODEL_STATUS.iterationLimit && iterations < 1000 * rowCount) continue;
      if (restarted) return 'failed';
      this.model.clearSolver();
      [iterations, restarted] = [0, true];
    }
    const { size } = this.graph;
    const { colValue, colDual, rowValue, rowDual } = this.model.getSolution();
    this.objective = this.model.getObjectiveValue() * this.unit;
    this.support = SupportGraph.of(size, this.columns, colValue);
    this.nodeDuals = rowDual.subarray(0, size);
    this.reducedCosts = colDual;
    this.lastBasis = this.model.getBasis();
    for (const [index, row] of this.rows.entries()) {
      row.dual = rowDual[size + index];
      row.status = this.lastBasis.rowStatus[size + index];
      row.age = row.dual > 0 ? 0 : row.age + (rowValue[size + index] + row.offset > row.cut.rhs + 1e-6 ? 1 : 0.5);
    }
    return 'optimal';
  }

  /** Deletes the cuts that have been slack for `minAge` solves. The solution stays optimal. */
  dropSlackCuts(minAge = MAX_AGE): void {
    const { size } = this.graph;
    const indices: number[] = [];
    this.rows = this.rows.filter((row, index) => {
      const stays = index < this.decisionCount || row.age < minAge || row.status !== BASIC;
      if (!stays) indices.push(size + index);
      return stays;
    });
    if (indices.length > 0) this.model.deleteRows({ kind: 'set', indices });
  }

  /** The last optimal dual values in fixed point, moved by `step` along the LP's dual ray if it is infeasible. */
  duals(ray: Float64Array | null = null, step = 0): Duals {
    const { size, relativeMargin } = this.graph;
    // Many edges may have a reduced cost of 0. Slightly smaller duals keep rounding from making them all negative.
    const unit = this.unit * (1 - relativeMargin / 32);
    const fixedPoint = (dual: number, row: number): number => Math.round(dual * unit + (ray ? step * ray[row] : 0));
    const nodes = this.nodeDuals.map(fixedPoint);
    const cuts: Cut[] = [];
    const values: number[] = [];
    for (const [index, { cut, inside, dual }] of this.rows.entries()) {
      const isDecision = index < this.decisionCount;
      const value = Math.max(fixedPoint(dual, size + index), isDecision && cut.rhs === 2 ? -Infinity : 0);
      if (value === 0 && !isDecision) continue;
      cuts.push(cut);
      values.push(value);
      // An inside form is the border less the degree equations of the set's nodes.
      for (const [at, set] of cut.sets.entries()) if (inside[at]) for (const node of set.nodes()) nodes[node] -= value;
    }
    return { nodes, cuts, values };
  }

  /** After an infeasible solve, the direction in which the dual objective grows without end. */
  dualRay(): Float64Array | null {
    return this.model.getDualRay()?.values ?? null;
  }

  /** In fixed point, the reduced cost that so many of the positive ones are below. */
  reducedCostOfRank(rank: number): number {
    return (this.reducedCosts.filter((cost) => cost > 0).sort()[Math.floor(rank)] ?? Infinity) * this.unit;
  }

  /** The LP with the columns that the basis needs, those that `keeps` accepts, and the `added` ones. */
  contents(keeps: (key: number, reducedCost: number) => boolean, added: readonly number[]): LpContents {
    const { colStatus, rowStatus } = this.basis();
    const kept = [...this.columns.keys()].filter(
      (column) => colStatus[column] !== AT_LOWER || keeps(this.columns[column], this.reducedCosts[column] * this.unit),
    );
    const basis = new Uint8Array(kept.length + added.length + rowStatus.length).fill(AT_LOWER);
    basis.set(kept.map((column) => colStatus[column]));
    basis.set(rowStatus, kept.length + added.length);
    return { columns: [...kept.map((column) => this.columns[column]), ...added], cuts: this.cuts, basis };
  }

  /** Strong branching: for each set, estimates of the objective with a border of 2 and with one of at least 4. */
  *tryBranches(sets: readonly NodeSet[], iterations: number, cutoff: number): Generator<void, [number, number][]> {
    const firstRow = this.rows.length;
    this.addCuts(sets.map((set) => ({ sets: [set], rhs: 0 })));
    const basis = this.basis();
    const estimates: [number, number][] = [];
    for (let row = firstRow; row < this.rows.length; row++) {
      const [two, four] = [2, 4].map((rhs) => {
        this.setBorder(row, rhs);
        const status = this.run(iterations);
        const objective = status === MODEL_STATUS.infeasible ? Infinity : this.model.getObjectiveValue() * this.unit;
        this.model.setBasis(basis);
        return Math.min(objective, cutoff + 1);
      });
      this.setBorder(row, 0);
      estimates.push([two, four]);
      yield;
    }
    const { size } = this.graph;
    this.model.deleteRows({ kind: 'range', from: size + firstRow, to: size + this.rows.length - 1 });
    this.rows.length = firstRow;
    return estimates;
  }

  /** The last optimal basis, for the rows as they are now. HiGHS only tells its basis straight after a solve. */
  private basis(): Basis {
    const { colStatus, rowStatus } = this.lastBasis;
    return {
      colStatus,
      rowStatus: Int32Array.from([...rowStatus.subarray(0, this.graph.size), ...this.rows.map((row) => row.status)]),
    };
  }

  private setBorder(row: number, rhs: number): void {
    const lower = rhs - this.rows[row].offset;
    this.model.changeRowBounds(this.graph.size + row, lower, rhs === 2 ? lower : Infinity);
  }

  private run(iterationLimit: number): number {
    this.model.options.set('simplex_iteration_limit', iterationLimit);
    // The raw call reports a numerical failure in the status, and does not throw.
    this.model.raw.run();
    const status = this.model.getModelStatus();
    const iterations = Math.max(0, Number(this.model.info.get('simplex_iteration_count')));
    this.work += (iterations + 20) * (this.graph.size + this.rows.length);
    return status;
  }
}
