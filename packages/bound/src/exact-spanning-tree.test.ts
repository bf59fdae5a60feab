import { Random } from '@twintour/core';
import { isFixed, Reduction } from '@twintour/geometry';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { anyMatrix, anyPoints, posed } from '../../../test/support/problems.js';
import { completeGraphOf } from './complete-graph.js';
import { exactSpanningTreeOf } from './exact-spanning-tree.js';
import { OneTree } from './one-tree.js';

/** Kruskal's algorithm over every pair. All lightest trees have the same weights. */
function lightestWeights(count, weightOf) {
  const pairs = Array.from({ length: count }, (_, a) => Array.from({ length: a }, (_, b) => [weightOf(a, b), a, b]));
  let labels = Array.from({ length: count }, (_, node) => node);
  const weights = [];
  for (const [weight, a, b] of pairs.flat().sort(([first], [second]) => first - second || 0)) {
    if (labels[a] === labels[b]) continue;
    labels = labels.map((label, _, old) => (label === old[a] ? old[b] : label));
    weights.push(weight);
  }
  return weights;
}

it.each([
  ['coordinates', anyPoints(4, 120), 400],
  ['matrices', anyMatrix(4, 20), 100],
])('finds a lightest tree under any penalties, for %s', (_, anyCities, numRuns) => {
  const holds = ({ cities, ends }, seed, strength) => {
    const { instance, trivial } = new Reduction(cities, ends);
    fc.pre(!trivial);
    const graph = completeGraphOf(cities, instance);
    const random = new Random(seed);
    const range = strength * Math.abs(graph.distance(0, 3));
    const penalties = new Float64Array(instance.size).map(() => range * (random.fraction() - 0.5));
    const weightOf = (a, b) =>
      isFixed(instance.fixedEdges, a, b) ? -Infinity : graph.distance(a, b) + (penalties[a] + penalties[b]);

    const tree = new OneTree(graph);
    expect(exactSpanningTreeOf(graph, tree).span(penalties, () => false)).toBe(true);
    const weights = new Float64Array(tree.edges).map((_, edge) =>
      weightOf(tree.ends[2 * edge], tree.ends[2 * edge + 1]),
    );
    expect([...weights.sort()]).toEqual(lightestWeights(graph.specialNode, weightOf));
  };
  fc.assert(fc.property(posed(anyCities), fc.nat(), fc.constantFrom(0, 0.1, 1, 10), holds), { numRuns });
});
