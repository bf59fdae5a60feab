// The coordinator's side of a proof: the branch-and-bound tree, the best route and the global bound. All that it knows
// is in `state`, which is plain data, so a checkpoint of that loses only the subproblems that hosts were working on.
import type { Cities, Ends } from '@twintour/geometry';
import { MAX_CERTIFICATE_BYTES } from '../certificate/format.js';
import { type Encoding, modelOf, modelSuits, ProofGraph, type ProofModel } from '../graph.js';
import type { Branch, SubproblemInput, SubproblemOutput, WarmStart } from './subproblem.js';
import { type RecordedSubproblem, writeCertificate } from './write-certificate.js';

interface OpenSubproblem {
  /** Its place in `ProofState.record`. */
  readonly id: number;
  readonly branches: readonly Branch[];
  readonly start: WarmStart | null;
  /** In fixed point: a true bound, and a guess at the bound that it will reach. */
  readonly bound: number;
  readonly estimate: number;
}

export interface ProofState {
  readonly encoding: Encoding;
  /** The best tour of the model's nodes. */
  tour: Int32Array;
  /** By the number of the task that will take it a step further. No number is used twice. */
  readonly open: Record<number, OpenSubproblem>;
  nextTask: number;
  solvedTasks: number;
  /** How many subproblems there have been. */
  subproblems: number;
  /** The least bound of the subproblems that could be neither closed nor divided, or null if there is none. */
  stuckBound: number | null;
  /** In the user's units, a bound that was proven under an earlier model, or null. */
  readonly earlierBound: number | null;
  /** The tree for the certificate. Null if none is wanted, or if it has outgrown the format's limit. */
  record: RecordedSubproblem[] | null;
  recordBytes: number;
}

/** When the open subproblems take more memory than this, the deepest goes first, so that they stop multiplying. */
const MAX_OPEN_BYTES = 32 * 1024 * 1024;

export class ProofTree {
  state: ProofState;
  private graph: ProofGraph;
  private cutoff: number;
  private readonly taken = new Set<number>();

  /** Continues from a state. */
  constructor(cities: Cities, ends: Ends, state: ProofState) {
    this.state = state;
    this.graph = new ProofGraph({ ...state.encoding, cities, ends });
    this.cutoff = this.graph.cutoffOf(state.tour);
  }

  /** `route` must keep the ends and the fixed edges. */
  static start(cities: Cities, ends: Ends, route: Int32Array, certify: boolean): ProofTree {
    return new ProofTree(cities, ends, firstState(modelOf(cities, ends, route), certify, 0, null));
  }

  get model(): ProofModel {
    return this.graph.model;
  }

  get route(): Int32Array {
    return this.graph.routeOf(this.state.tour);
  }

  /** How many open subproblems no host has. */
  get waitingCount(): number {
    return Object.keys(this.state.open).length - this.taken.size;
  }

  get isFinished(): boolean {
    return Object.keys(this.state.open).length === 0;
  }

  get isOptimal(): boolean {
    return this.isFinished && (this.state.stuckBound ?? Infinity) > this.cutoff;
  }

  /** In the user's units, a length that no route is below, or null before the first LP. */
  get lowerBound(): number | null {
    const { open, stuckBound, earlierBound } = this.state;
    // Edges were ruled out on the assumption that a tour is within the cutoff, so nothing above that is proven.
    const least = Object.values(open).reduce(
      (sum, { bound }) => Math.min(sum, bound),
      Math.min(stuckBound ?? Infinity, this.cutoff + 1),
    );
    if (least <= -Number.MAX_SAFE_INTEGER) return earlierBound;
    const length = least / this.graph.scale;
    return Math.max(this.model.exact ? Math.ceil(length) + 0 : length, earlierBound ?? -Infinity);
  }

  /** The open subproblem with the least bound that no host has yet, or null. */
  take(): { task: number; input: SubproblemInput } | null {
    const waiting = Object.entries(this.state.open).filter(([task]) => !this.taken.has(Number(task)));
    if (waiting.length === 0) return null;
    const isCrowded = waiting.reduce((sum, [, { start }]) => sum + bytesOf(start), 0) > MAX_OPEN_BYTES;
    const { scale, model } = this.graph;
    const rank = ({ bound }: OpenSubproblem): number =>
      isCrowded ? 0 : model.exact ? Math.ceil(bound / scale) : bound;
    const precedes = (a: OpenSubproblem, b: OpenSubproblem): boolean =>
      (rank(a) - rank(b) || b.branches.length - a.branches.length || a.estimate - b.estimate) < 0;
    const [task, { branches, start }] = waiting.reduce((best, entry) => (precedes(entry[1], best[1]) ? entry : best));
    this.taken.add(Number(task));
    return {
      task: Number(task),
      input: {
        encoding: this.state.encoding,
        branches,
        start,
        cutoff: this.cutoff,
        certify: this.state.record !== null,
      },
    };
  }

  /** An output that comes twice, or for a task from before a restart, is ignored. */
  accept(task: number, { next, bound, tour, duals }: SubproblemOutput): void {
    const { state } = this;
    const solved = state.open[task];
    if (!solved) return;
    delete state.open[task];
    this.taken.delete(task);
    state.solvedTasks++;
    const { id, branches } = solved;
    const proven = Math.max(solved.bound, bound);
    if (duals) state.record?.[id].duals.push(duals);
    if (duals) state.recordBytes += duals.nodes.byteLength + duals.cuts.byteLength + duals.values.byteLength;
    if (state.recordBytes > MAX_CERTIFICATE_BYTES / 2) state.record = null;

    if (next.kind === 'stuck') state.stuckBound = Math.min(state.stuckBound ?? Infinity, proven);
    if (next.kind === 'paused') state.open[state.nextTask++] = { ...solved, start: next.start, bound: proven };
    if (next.kind === 'branched') {
      if (state.record) state.record[id].branch = { ranges: next.ranges, firstChild: state.subproblems };
      for (const [side, crossings] of ([2, 4] as const).entries()) {
        state.record?.push({ duals: [], branch: null });
        const child = { id: state.subproblems++, branches: [...branches, { ranges: next.ranges, crossings }] };
        state.open[state.nextTask++] = { ...child, start: next.start, bound: proven, estimate: next.estimates[side] };
      }
    }
    if (tour && this.graph.cutoffOf(tour) < this.cutoff) this.improve(tour);
  }

  /** A copy of the state that later outputs do not change. */
  snapshot(): ProofState {
    const { open, record } = this.state;
    return {
      ...this.state,
      open: { ...open },
      record: record?.map(({ duals, branch }) => ({ duals: [...duals], branch })) ?? null,
    };
  }

  /** The certificate's text. Null unless the route is proven optimal and the tree was recorded. */
  certificate(): string | null {
    const { record, stuckBound } = this.state;
    return record && this.isFinished && stuckBound === null ? writeCertificate(this.model, record) : null;
  }

  private improve(tour: Int32Array): void {
    this.state.tour = tour;
    this.cutoff = this.graph.cutoffOf(tour);
    const { route, model, state } = this;
    if (modelSuits(model, route)) return;
    // The old scale is too coarse for the new route, so only the bound carries over.
    const { lowerBound } = this;
    this.graph = new ProofGraph(modelOf(model.cities, model.ends, route));
    this.state = firstState(
      this.graph.model,
      state.recordBytes > 0 || state.record !== null,
      state.nextTask,
      lowerBound,
    );
    this.state.solvedTasks = state.solvedTasks;
    this.cutoff = this.graph.cutoffOf(this.state.tour);
    this.taken.clear();
  }
}

function firstState(
  { cities, ends, ...encoding }: ProofModel,
  certify: boolean,
  task: number,
  earlierBound: number | null,
): ProofState {
  const root = { id: 0, branches: [], start: null, bound: -Number.MAX_SAFE_INTEGER, estimate: 0 };
  // With up to three nodes there is only one tour.
  const hasChoice = encoding.order.length > (encoding.directed ? 4 : 3);
  return {
    encoding,
    tour: encoding.order.map((_, node) => node),
    open: hasChoice ? { [task]: root } : {},
    nextTask: task + 1,
    solvedTasks: 0,
    subproblems: 1,
    stuckBound: null,
    earlierBound,
    record: certify ? [{ duals: [], branch: null }] : null,
    recordBytes: 0,
  };
}

function bytesOf(start: WarmStart | null): number {
  return start ? start.columns.byteLength + start.cuts.byteLength + (start.domain.allowed?.byteLength ?? 0) : 0;
}
