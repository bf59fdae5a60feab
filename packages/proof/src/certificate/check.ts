// Checks that a certificate proves a route optimal, by the rules in docs/proof.md. It uses no LP solver and none of the
// prover's code. Every number is whole: reduced costs are sums that doubles hold exactly, and totals are BigInts.
import { type Cities, distanceFunction, isPermutation, isSymmetric } from '@twintour/geometry';
import {
  type Certificate,
  type CertificateDuals,
  fingerprintOf,
  MAX_FIXED_POINT,
  type Ranges,
  TOLERANCE,
} from './format.js';
import { CertificateError } from './read.js';

/** Limits on memory. They can only make the checker refuse. */
const MAX_LISTED_EDGES = 2_000_000;
const MAX_MEMBERSHIPS = 100_000_000;
const MAX_DEPTH = 1000;

interface Graph {
  readonly size: number;
  /** Null if the two nodes have no edge. */
  distance(a: number, b: number): number | null;
  /** An edge's key is `lesser * size + greater`. */
  readonly fixed: ReadonlySet<number>;
}

/** The tours that obey the branches, and use all of `fixed` and otherwise only `allowed`, where null is every edge. */
interface Subproblem {
  readonly branches: readonly { readonly set: Ranges; readonly crossings: 2 | 4 }[];
  readonly allowed: Int32Array | null;
  readonly fixed: ReadonlySet<number>;
}

function demand(condition: boolean, fault: string): asserts condition {
  if (!condition) throw new CertificateError(fault);
}

/** Throws a `CertificateError` unless no route with the certificate's ends is shorter. `route` lists each city once. */
export function checkCertificate(certificate: Certificate, cities: Cities, route: Int32Array, closed: boolean): void {
  demand(certificate.cities === cities.count, `it is for ${certificate.cities} cities, not ${cities.count}`);
  demand(certificate.fingerprint === fingerprintOf(cities), 'it is for other cities, or another metric');
  demand(
    certificate.closed === closed,
    `it is for ${closed ? 'an open path. Add --open' : 'a closed tour, not an open path'}`,
  );
  demand(isPermutation(route, cities.count), 'the tour does not visit each city once');
  const directed = !isSymmetric(cities);
  const { graph, cycle } = graphOf(certificate, cities, directed, route);
  const cutoff = cutoffOf(certificate, graph, cycle);
  if (graph.size <= (directed ? 4 : 3)) return; // There is no other tour.
  for (const [index, cut] of certificate.cuts.entries()) {
    demand(isValidCut(cut, graph.size), `its cut ${index} is not a subtour or comb inequality`);
  }

  const open: (Subproblem | null)[] = [{ branches: [], allowed: null, fixed: graph.fixed }];
  for (const [index, { duals, branch }] of certificate.tree.entries()) {
    let subproblem: Subproblem | null | undefined = open.pop();
    demand(subproblem !== undefined, 'its tree goes on after its last leaf');
    for (const values of duals) subproblem &&= narrow(certificate, graph, subproblem, values, cutoff);
    if (branch === null) {
      demand(subproblem === null, `its subproblem ${index} does not rule out a shorter tour`);
      continue;
    }
    demand(isProperSet(branch, graph.size), `its subproblem ${index} does not branch on a proper set`);
    // The branches below a subproblem that is closed already need no further proof.
    const parent = subproblem;
    for (const crossings of [4, 2] as const) {
      open.push(parent && { ...parent, branches: [...parent.branches, { set: branch, crossings }] });
    }
    demand((parent?.branches.length ?? 0) < MAX_DEPTH, 'its tree is too deep');
  }
  demand(open.length === 0, 'its tree lacks a leaf, so some tours are not covered');
}

/** Every kind of problem as a closed, symmetric tour. An open path has one more place, and a directed place two nodes. */
function graphOf(
  certificate: Certificate,
  cities: Cities,
  directed: boolean,
  route: Int32Array,
): { graph: Graph; cycle: number[] } {
  const { order, closed, start, end } = certificate;
  const dummy = cities.count;
  const size = (closed ? dummy : dummy + 1) * (directed ? 2 : 1);
  demand(isPermutation(Int32Array.from(order), size), 'its order does not list each node once');
  demand(
    [start, end].every((city) => city === null || (!closed && city < dummy)),
    'its start or end is not a city of a path',
  );
  const nodeOf = new Int32Array(size);
  for (const [node, label] of order.entries()) nodeOf[label] = node;
  const arrival = (place: number): number => nodeOf[directed ? 2 * place : place];
  const departure = (place: number): number => nodeOf[directed ? 2 * place + 1 : place];
  const keyOf = (a: number, b: number): number => Math.min(a, b) * size + Math.max(a, b);

  const measure = distanceFunction(cities);
  const leg = (from: number, to: number): number =>
    from === to || from === dummy || to === dummy ? 0 : measure(from, to);
  const distance = (a: number, b: number): number | null => {
    if (!directed) return leg(order[a], order[b]);
    if (order[a] % 2 === order[b] % 2) return null;
    return order[a] % 2 === 1 ? leg(order[a] >> 1, order[b] >> 1) : leg(order[b] >> 1, order[a] >> 1);
  };

  const legs: number[] = [...cities.fixedEdges];
  if (start !== null) legs.push(dummy, start);
  if (end !== null) legs.push(end, dummy);
  for (let place = 0; directed && place < size / 2; place++) legs.push(place, place);
  const fixed = new Set<number>();
  for (let at = 0; at < legs.length; at += 2) fixed.add(keyOf(departure(legs[at]), arrival(legs[at + 1])));

  const places = closed ? [...route] : [...route, dummy];
  const cycle = places.flatMap((place) => (directed ? [arrival(place), departure(place)] : [arrival(place)]));
  const used = new Set(cycle.map((node, stop) => keyOf(node, cycle[(stop + 1) % size])));
  demand(
    [...fixed].every((key) => used.has(key)),
    'the tour does not keep the ends and fixed edges that it is for',
  );
  return { graph: { size, distance, fixed }, cycle };
}

/** Scaling by a power of two is exact unless it underflows, and then the sign alone decides the rounding. */
function scaled(distance: number, scale: number): number {
  return distance * scale || Math.sign(distance) / 2;
}

/** The greatest cost, in fixed point, of a tour that would be shorter than the given one. */
function cutoffOf({ exact, scaleExponent }: Certificate, { size, distance }: Graph, cycle: number[]): bigint {
  const scale = 2 ** scaleExponent;
  let [cost, magnitude] = [0n, 0n];
  for (const [stop, node] of cycle.entries()) {
    const value = scaled(distance(node, cycle[(stop + 1) % size]) as number, scale);
    demand(Math.abs(value) <= MAX_FIXED_POINT, 'the tour has a leg that is far longer than it allows for');
    cost += BigInt(Math.ceil(value));
    magnitude += BigInt(Math.floor(Math.abs(value)));
  }
  if (!exact) return cost - magnitude / BigInt(Math.round(1 / TOLERANCE)) - 1n;
  demand(scaleExponent >= 0, 'it is exact, but its scale is below 1');
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < a; b++) {
      const value = distance(a, b) ?? 0;
      demand(value === Math.floor(value), 'it is exact, but the distances are not whole numbers');
    }
  }
  return cost - BigInt(scale);
}

function* nodesOf(set: Ranges): Generator<number> {
  for (let at = 0; at < set.length; at += 2) for (let node = set[at]; node < set[at + 1]; node++) yield node;
}

/** The ranges ascend, and the set is neither empty nor everything, so a tour crosses its border 2, 4, 6... times. */
function isProperSet(set: Ranges, size: number): boolean {
  const ascends = set.every((node, at) => node <= size && (at === 0 || node > set[at - 1]));
  return ascends && set.length >= 2 && set.length % 2 === 0 && set[1] - set[0] < size;
}

/** A comb has an odd number of disjoint teeth, at least 3, each with a node inside the handle and one outside. */
function isValidCut(sets: Ranges[], size: number): boolean {
  if (!sets.every((set) => isProperSet(set, size))) return false;
  if (sets.length === 1) return true;
  if (sets.length < 4 || sets.length % 2 === 1) return false;
  const handle = new Set(nodesOf(sets[0]));
  const taken = new Set<number>();
  return sets.slice(1).every((ranges) => {
    const tooth = [...nodesOf(ranges)];
    if (tooth.some((node) => taken.has(node))) return false;
    for (const node of tooth) taken.add(node);
    return tooth.some((node) => handle.has(node)) && tooth.some((node) => !handle.has(node));
  });
}

/**
 * Applies dual values. A tour costs at least the dual objective plus the reduced costs of its edges. Returns null if that
 * is above the cutoff for every tour, and otherwise the subproblem without the choices that would put it there.
 */
function narrow(
  certificate: Certificate,
  graph: Graph,
  subproblem: Subproblem,
  duals: CertificateDuals,
  cutoff: bigint,
): Subproblem | null {
  const { branches, fixed } = subproblem;
  demand(
    duals.nodes.length === graph.size && duals.branches.length === branches.length,
    'it has too few or too many dual values',
  );
  let bound = duals.nodes.reduce((sum, value) => sum + 2n * BigInt(value), 0n);
  const terms: [set: Ranges, value: number][] = [];
  for (const [index, value] of duals.cuts) {
    const sets = certificate.cuts[index];
    demand(sets !== undefined && value >= 0, 'it has a dual value that is negative, or for no cut');
    bound += BigInt(value) * BigInt(sets.length === 1 ? 2 : 3 * (sets.length - 1) + 1);
    for (const set of sets) terms.push([set, value]);
    demand(terms.length <= MAX_MEMBERSHIPS / 10, 'its cuts are too large');
  }
  for (const [index, { set, crossings }] of branches.entries()) {
    demand(crossings === 2 || duals.branches[index] >= 0, 'it has a negative dual value for an inequality');
    bound += BigInt(duals.branches[index]) * BigInt(crossings);
    terms.push([set, duals.branches[index]]);
  }

  const forEachEdge = reducedCosts(graph, 2 ** certificate.scaleExponent, subproblem, duals.nodes, terms);
  forEachEdge((key, cost) => {
    if (cost < 0 || fixed.has(key)) bound += BigInt(cost);
  });
  if (bound > cutoff) return null;
  const gap = Number(cutoff - bound); // It is rounded only if it is above every reduced cost.
  const allowed: number[] = [];
  const nowFixed = new Set(fixed);
  forEachEdge((key, cost) => {
    if (allowed.length > MAX_LISTED_EDGES || (cost > gap && !fixed.has(key))) return;
    allowed.push(key);
    if (-cost > gap) nowFixed.add(key);
  });
  return allowed.length > MAX_LISTED_EDGES
    ? subproblem
    : { branches, allowed: Int32Array.from(allowed), fixed: nowFixed };
}

/** An edge's reduced cost is its cost, less the values of its two nodes and of each set whose border it crosses. */
function reducedCosts(
  { size, distance }: Graph,
  scale: number,
  { allowed }: Subproblem,
  nodeValues: number[],
  terms: [set: Ranges, value: number][],
): (visit: (key: number, cost: number) => void) => void {
  demand(
    terms.reduce((sum, [, value]) => sum + Math.abs(value), 0) <= MAX_FIXED_POINT,
    'its dual values are too large',
  );
  const termsOfNode = Array.from({ length: size }, (): number[] => []);
  let memberships = 0;
  for (const [term, [set]] of terms.entries()) {
    for (const node of nodesOf(set)) {
      demand(++memberships <= MAX_MEMBERSHIPS, 'its cuts are too large');
      termsOfNode[node].push(term);
    }
  }
  const values = Float64Array.from(terms, ([, value]) => value);
  const totals = termsOfNode.map((own) => own.reduce((sum, term) => sum + values[term], 0));
  const lastHolder = new Int32Array(terms.length).fill(-1);

  return (visit) => {
    let marked = -1;
    const price = (a: number, b: number): void => {
      const length = distance(a, b);
      if (length === null) return;
      if (marked !== a) for (const term of termsOfNode[a]) lastHolder[term] = a;
      marked = a;
      let crossed = totals[a] + totals[b];
      for (const term of termsOfNode[b]) if (lastHolder[term] === a) crossed -= 2 * values[term];
      const cost = Math.min(Math.floor(scaled(length, scale)), MAX_FIXED_POINT);
      demand(cost >= -MAX_FIXED_POINT, 'a distance is far more negative than it allows for');
      visit(a * size + b, cost - nodeValues[a] - nodeValues[b] - crossed);
    };
    if (allowed) for (const key of allowed) price(Math.floor(key / size), key % size);
    else for (let a = 0; a < size; a++) for (let b = a + 1; b < size; b++) price(a, b);
  };
}
