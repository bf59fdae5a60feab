// Local search on a comb: moves single nodes in and out of its handle and teeth to lower its slack. As in the
// Fiduccia-Mattheyses partitioning heuristic, it takes the best move even if that loses, and keeps the best prefix.
import type { CombNodes } from './blossoms.js';
import { EPSILON, type SupportGraph } from './support-graph.js';

/** The search ends after so many moves without a gain, not counting moves along paths of edges at 1. */
const MAX_IDLE_MOVES = 12;
const MAX_LOSS = 0.7;
/** A move is a tooth's number, NO_TOOTH, or FLIP to cross the handle's border. */
const NO_TOOTH = 0;
const FLIP = -1;
const [FLIPPED, REASSIGNED, LISTED] = [1, 2, 4];

export class CombTightener {
  private readonly graph: SupportGraph;
  private readonly inHandle: Uint8Array;
  private readonly toothOf: Int32Array;
  private readonly flags: Uint8Array;
  private readonly bestMove: Int32Array;
  private readonly bestChange: Float64Array;
  /** The nodes that were ever on a border. */
  private candidates: number[] = [];
  /** Stacks of nodes whose best move gained, or changed nothing, when it was last evaluated. */
  private gaining: number[] = [];
  private neutral: number[] = [];
  /** At `2 * tooth + side`, how many nodes the tooth has outside (0) and inside (1) the handle. */
  private readonly counts: Int32Array;

  constructor(graph: SupportGraph) {
    this.graph = graph;
    this.inHandle = new Uint8Array(graph.size);
    this.toothOf = new Int32Array(graph.size);
    this.flags = new Uint8Array(graph.size);
    this.bestMove = new Int32Array(graph.size);
    this.bestChange = new Float64Array(graph.size);
    this.counts = new Int32Array(graph.size + 2);
  }

  /** Returns a comb whose slack is lower by more than `minGain`, or null. */
  tighten(comb: CombNodes, minGain: number): CombNodes | null {
    const { inHandle, toothOf, flags, counts } = this;
    const members: number[] = [];
    counts.fill(0, 0, 2 * comb.length);
    for (let set = 0; set < comb.length; set++) {
      const nodes = comb[set];
      for (let at = 0; at < nodes.length; at++) {
        const node = nodes[at];
        if (set === 0 || !inHandle[node]) members.push(node);
        if (set === 0) inHandle[node] = 1;
        else counts[2 * set + inHandle[node]]++;
        toothOf[node] = set;
      }
    }
    this.candidates = [];
    this.gaining = [];
    this.neutral = [];
    for (let at = 0; at < members.length; at++) this.listBorderAt(members[at]);

    let tightened: number[][] | null = null;
    if (this.search() > minGain) tightened = comb.map(() => []);
    for (const nodes of [members, this.candidates]) {
      for (let at = 0; at < nodes.length; at++) {
        const node = nodes[at];
        if (tightened && inHandle[node]) tightened[0].push(node);
        if (tightened && toothOf[node] !== NO_TOOTH) tightened[toothOf[node]].push(node);
        inHandle[node] = toothOf[node] = flags[node] = 0;
      }
    }
    return tightened;
  }

  /** Leaves the comb at the best point of the search, and returns how much its slack fell. */
  private search(): number {
    const { first, head } = this.graph;
    const { flags, bestMove, bestChange } = this;
    const undo: number[] = [];
    let change = 0;
    let leastChange = 0;
    for (let idle = 0; idle < MAX_IDLE_MOVES; ) {
      const node = this.bestCandidate();
      if (node < 0 || change + bestChange[node] > leastChange + MAX_LOSS) break;
      const move = bestMove[node];
      if (!this.canLeave(node)) {
        bestChange[node] = Infinity;
        continue;
      }
      change += bestChange[node];
      undo.push(node, move === FLIP ? FLIP : this.toothOf[node]);
      this.apply(node, move);
      flags[node] |= move === FLIP ? FLIPPED : REASSIGNED;
      this.evaluate(node);
      for (let arc = first[node]; arc < first[node + 1]; arc++) this.evaluate(head[arc]);
      if (first[node + 1] - first[node] > 2) idle++;
      if (change >= leastChange - EPSILON) continue;
      leastChange = change;
      undo.length = idle = 0;
    }
    for (let at = undo.length - 2; at >= 0; at -= 2) this.apply(undo[at], undo[at + 1]);
    return -leastChange;
  }

  /** Among equal moves the latest candidate wins, so that the search follows one path to its end. */
  private bestCandidate(): number {
    const { candidates, bestChange, gaining, neutral } = this;
    while (gaining.length > 0) {
      const node = gaining.pop() as number;
      if (bestChange[node] < -EPSILON) return node;
    }
    while (neutral.length > 0) {
      const node = neutral.pop() as number;
      if (bestChange[node] <= EPSILON) return node;
    }
    let best = -1;
    let least = Infinity;
    for (let at = candidates.length - 1; at >= 0; at--) {
      if (bestChange[candidates[at]] >= least) continue;
      best = candidates[at];
      least = bestChange[best] - EPSILON;
    }
    return best;
  }

  /** A tooth must keep a node on each side of the handle's border. */
  private canLeave(node: number): boolean {
    return this.toothOf[node] === NO_TOOTH || this.counts[2 * this.toothOf[node] + this.inHandle[node]] > 1;
  }

  private apply(node: number, move: number): void {
    const { inHandle, toothOf, counts } = this;
    counts[2 * toothOf[node] + inHandle[node]]--;
    if (move === FLIP) inHandle[node] ^= 1;
    else toothOf[node] = move;
    counts[2 * toothOf[node] + inHandle[node]]++;
  }

  private listBorderAt(node: number): void {
    const { first, head } = this.graph;
    const { inHandle, toothOf, flags } = this;
    for (let arc = first[node]; arc < first[node + 1]; arc++) {
      const other = head[arc];
      if (inHandle[other] === inHandle[node] && toothOf[other] === toothOf[node]) continue;
      if (!flags[node]) this.evaluate(node);
      if (!flags[other]) this.evaluate(other);
    }
  }

  /** Finds the node's best move. Joining a set changes its border by 2 less twice the weight between the two. */
  private evaluate(node: number): void {
    const { first, head, weight } = this.graph;
    const { inHandle, toothOf, flags } = this;
    if (!flags[node]) this.candidates.push(node);
    flags[node] |= LISTED;
    const own = toothOf[node];
    let toOwnSide = 0;
    let toOwnTooth = 0;
    let toOtherTooth = 0;
    let otherTooth = NO_TOOTH;
    for (let arc = first[node], end = first[node + 1]; arc < end; arc++) {
      const tooth = toothOf[head[arc]];
      if (inHandle[head[arc]] === inHandle[node]) toOwnSide += weight[arc];
      if (tooth === own) toOwnTooth += weight[arc];
      else if (tooth !== NO_TOOTH && tooth !== otherTooth) {
        let sum = 0;
        for (let later = arc; later < end; later++) if (toothOf[head[later]] === tooth) sum += weight[later];
        if (sum <= toOtherTooth) continue;
        toOtherTooth = sum;
        otherTooth = tooth;
      }
    }
    let move = FLIP;
    let change = flags[node] & FLIPPED ? Infinity : 2 * toOwnSide - 2;
    if (!(flags[node] & REASSIGNED)) {
      const joins = otherTooth !== NO_TOOTH && (own === NO_TOOTH || toOtherTooth >= 1);
      const reassigned = (own === NO_TOOTH ? 0 : 2 * toOwnTooth - 2) + (joins ? 2 - 2 * toOtherTooth : 0);
      if ((joins || own !== NO_TOOTH) && reassigned <= change + EPSILON) {
        move = joins ? otherTooth : NO_TOOTH;
        change = reassigned;
      }
    }
    this.bestMove[node] = move;
    this.bestChange[node] = this.canLeave(node) ? change : Infinity;
    if (change <= EPSILON) (change < -EPSILON ? this.gaining : this.neutral).push(node);
  }
}
