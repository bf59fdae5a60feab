// The population's edge frequencies: for each candidate slot, how many individuals use that edge. Edges that are not
// candidates are not counted.
import { SLOTS } from '@twintour/geometry';
import { type Chromosome, wordsOf } from '../individual.js';

/** As in the kernels' chromosome.ts, which describes the chromosome. */
const FAR = 15;

export function countEdges(size: number, geneCounts: Uint16Array, before: Chromosome | null, after: Chromosome): void {
  if (!before) {
    for (let node = 0; node < size; node++) count(geneCounts, node, after[node], 1);
    return;
  }
  const old = wordsOf(before);
  const words = wordsOf(after);
  for (let word = 0, end = Math.ceil(size / 4); word < end; word++) {
    if (old[word] === words[word]) continue;
    for (let node = 4 * word; node < 4 * word + 4; node++) {
      if (before[node] === after[node]) continue;
      count(geneCounts, node, before[node], -1);
      count(geneCounts, node, after[node], 1);
    }
  }
}

function count(geneCounts: Uint16Array, node: number, code: number, change: number): void {
  if ((code & FAR) !== FAR) geneCounts[node * SLOTS + (code & FAR)] += change;
  if (code >> 4 !== FAR) geneCounts[node * SLOTS + (code >> 4)] += change;
}

/** By an edge's count: the entropy that the population gains when one more individual takes the edge. */
export function entropySteps(actors: number): Float64Array {
  const entropy = (holders: number): number => (holders === 0 ? 0 : (-holders / actors) * Math.log(holders / actors));
  return new Float64Array(actors + 1).map((_, holders) => entropy(holders + 1) - entropy(holders));
}
