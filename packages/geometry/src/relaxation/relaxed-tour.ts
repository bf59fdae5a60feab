// A starting tour for instances with many tied costs. There, local search and crossover stall on wide plateaus, because
// an improvement needs a long chain of exchanges that gain nothing. A matching algorithm finds such chains exactly. So
// this solves a relaxation that allows subtours, and patches them together, which ties make almost free.
import { type Candidates, SLOTS } from '../candidates.js';
import { Costs } from '../costs.js';
import { type Instance, NONE } from '../instance.js';
import { assignmentArcsOf } from './assignment.js';
import { type Arcs, minCostMatching, type Spend, stepBudget } from './b-matching.js';
import { patchCycles } from './patching.js';
import { twoFactorOf } from './two-factor.js';

const MAX_SYMMETRIC_NODES = 25_000;
/** A tour that is further above the relaxation than this is no better than the usual first tours. */
const MAX_GAP = 0.02;

/** A tour of the instance's nodes, or null for an instance that this does not suit. */
export function relaxedTourOf(
  instance: Instance,
  candidates: Candidates,
  shouldStop: () => boolean,
): Int32Array | null {
  const spend = stepBudget(shouldStop);
  const patched = instance.directed ? byAssignment(instance, spend) : byTwoMatching(instance, candidates, spend);
  return patched && new Costs(instance).ofTour(patched.tour) <= (1 + MAX_GAP) * patched.bound ? patched.tour : null;
}

interface Patched {
  readonly tour: Int32Array;
  /** The cost of the relaxation. */
  readonly bound: number;
}

function byAssignment(instance: Instance, spend: Spend): Patched | null {
  const { size, matrix, fixedEdges } = instance;
  const places = size / 2;
  if (!matrix || !fixedEdges) return null;
  // Every place has a fixed edge between its own two nodes. Another one on its leaving node is a fixed leg.
  const fixedNext = new Int32Array(places).map((_, place) => {
    const other = fixedEdges.subarray(4 * place + 2, 4 * place + 4).find((node) => node !== 2 * place) ?? NONE;
    return other === NONE ? NONE : other / 2;
  });
  const isAllowed = (a: number, b: number): boolean => a !== b && (fixedNext[a] === NONE || fixedNext[a] === b);
  const arcs = assignmentArcsOf(instance, isAllowed);
  if (!arcs) return null;
  const solved = solve(arcs, 1, spend);
  if (!solved) return null;
  const next = Int32Array.from(solved.pairs, ([, to]) => to);
  const order = patchCycles(next, arcs, (a, b) => (isAllowed(a, b) ? matrix[a * places + b] : Infinity), false, spend);
  return order && { tour: new Int32Array(size).map((_, at) => 2 * order[at >> 1] + (at & 1)), bound: solved.cost };
}

function byTwoMatching(instance: Instance, candidates: Candidates, spend: Spend): Patched | null {
  const { size, fixedEdges, hasDummy } = instance;
  if (fixedEdges || hasDummy || size > MAX_SYMMETRIC_NODES || !isTieHeavy(size, candidates)) return null;
  const arcs = { rows: size, width: SLOTS, columns: candidates.nodes, costs: candidates.costs };
  const solved = solve(arcs, 2, spend);
  if (!solved) return null;
  const costs = new Costs(instance);
  const cost = (a: number, b: number): number => costs.between(a, b);
  const tour = patchCycles(twoFactorOf(size, solved.pairs, cost), arcs, cost, true, spend);
  return tour && { tour, bound: solved.cost / 2 };
}

/** Whether most nodes have more than two nearest neighbours, as on a grid. */
function isTieHeavy(size: number, { costs }: Candidates): boolean {
  let tied = 0;
  for (let node = 0; node < size; node++) tied += Number(costs[node * SLOTS] === costs[node * SLOTS + 2]);
  return tied > size / 2;
}

/** The cheapest matching's arcs as pairs of a row and a column, in the order of the rows. */
function solve(arcs: Arcs, degree: number, spend: Spend): { pairs: [number, number][]; cost: number } | null {
  const chosen = minCostMatching(arcs, degree, spend)?.chosen;
  if (!chosen) return null;
  const pairs: [number, number][] = [];
  let cost = 0;
  for (let arc = chosen.indexOf(1); arc >= 0; arc = chosen.indexOf(1, arc + 1)) {
    pairs.push([(arc / arcs.width) | 0, arcs.columns[arc]]);
    cost += arcs.costs[arc];
  }
  return { pairs, cost };
}
