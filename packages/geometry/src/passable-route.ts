// Finds some route that takes no missing leg, in a sparse matrix with one-way legs, where a search by length often
// gets stuck. It gives every city a successor by bipartite matching, which yields several cycles, and then changes the
// matching along alternating cycles until one is left.
import { Random } from '@twintour/core';
import { type Cities, type Ends, isSymmetric } from './cities.js';
import { NONE } from './instance.js';
import { rotatedTo, type Tour } from './tour.js';

/** With more legs a city than this, the ordinary search finds a route by itself. */
const MAX_MEAN_LEGS = 32;
/** The attempts, each of which visits at most every leg, are limited to this many visits in all. */
const MAX_WORK = 3e7;
const MAX_ATTEMPTS_PER_CITY = 200;
const CHANCE_OF_WORSE = 0.02;

/** A route of any length, or null if the matrix needs none or none was found. The same input gives the same route. */
export function passableRoute(cities: Cities, ends: Ends): Tour | null {
  const legs = sparseLegsOf(cities, ends);
  const cover = legs && new CycleCover(legs);
  if (!cover?.matchAll()) return null;
  const legCount = cover.legs.reduce((sum, { length }) => sum + length, 0);
  const attempts = Math.min(MAX_WORK / legCount, MAX_ATTEMPTS_PER_CITY * cities.count);
  for (let attempt = 0; attempt < attempts && cover.cycles > 1; attempt++) cover.tryExchange();
  if (cover.cycles > 1) return null;
  const tour = new Int32Array(cover.legs.length);
  for (let stop = 1; stop < tour.length; stop++) tour[stop] = cover.next[tour[stop - 1]];
  return ends.closed ? tour : rotatedTo(tour, cities.count).slice(1);
}

/** For each city, where its legs lead. An open path gets one more node, which leads from its end to its start. */
function sparseLegsOf(cities: Cities, { closed, start, end }: Ends): number[][] | null {
  const { matrix, count, fixedEdges } = cities;
  if (!matrix?.includes(Infinity) || fixedEdges.length > 0 || isSymmetric(cities)) return null;
  if (matrix.reduce((sum, distance) => sum + Number(distance < Infinity), 0) > MAX_MEAN_LEGS * count) return null;
  const all = Array.from({ length: count }, (_, city) => city);
  const legs = all.map((from) => all.filter((to) => to !== from && matrix[from * count + to] < Infinity));
  if (closed) return legs;
  for (const city of end === null ? all : [end]) legs[city].push(count);
  return [...legs, start === null ? all : [start]];
}

/** Gives each node one successor and one predecessor along its legs. */
class CycleCover {
  next: Int32Array;
  cycles = Infinity;
  private previous: Int32Array;
  private readonly random = new Random(1);

  constructor(readonly legs: readonly number[][]) {
    this.next = new Int32Array(legs.length).fill(NONE);
    this.previous = this.next.slice();
  }

  /** Returns false if there is no such cover, and therefore no route. */
  matchAll(): boolean {
    if (!this.legs.every((_, node) => this.augment(node, NONE))) return false;
    this.cycles = this.countCycles();
    return true;
  }

  /** Drops one leg and repairs the cover. The change is undone if it makes more cycles, except now and then. */
  tryExchange(): void {
    const [next, previous] = [this.next.slice(), this.previous.slice()];
    const node = this.random.below(next.length);
    this.next[node] = NONE;
    this.previous[next[node]] = NONE;
    const cycles = this.augment(node, next[node]) ? this.countCycles() : Infinity;
    if (cycles <= this.cycles || (cycles < Infinity && this.random.chance(CHANCE_OF_WORSE))) this.cycles = cycles;
    else [this.next, this.previous] = [next, previous];
  }

  /** Gives `root` a successor other than `banned`, along a shortest augmenting path. Ties are broken at random. */
  private augment(root: number, banned: number): boolean {
    const { next, previous, legs } = this;
    const reachedFrom = new Map<number, number>();
    const queue = [root];
    for (const from of queue) {
      const offset = this.random.below(legs[from].length || 1);
      for (let index = 0; index < legs[from].length; index++) {
        let to = legs[from][(index + offset) % legs[from].length];
        if (reachedFrom.has(to) || (from === root && to === banned)) continue;
        reachedFrom.set(to, from);
        if (previous[to] !== NONE) {
          queue.push(previous[to]);
          continue;
        }
        while (to !== NONE) {
          const node = reachedFrom.get(to) as number;
          previous[to] = node;
          [next[node], to] = [to, next[node]];
        }
        return true;
      }
    }
    return false;
  }

  private countCycles(): number {
    const seen = new Uint8Array(this.next.length);
    let cycles = 0;
    for (let first = 0; first < seen.length; first++) {
      if (!seen[first]) cycles++;
      for (let node = first; !seen[node]; node = this.next[node]) seen[node] = 1;
    }
    return cycles;
  }
}
