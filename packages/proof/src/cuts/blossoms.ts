// Finds blossoms, which are combs whose teeth are single edges, by the cut tree of Letchford, Reinelt and Theis ("Odd
// minimum cut sets and b-matchings revisited", 2008).
import { forEachLightCut } from './cut-tree.js';
import type { SupportGraph } from './support-graph.js';

/** A comb as lists of nodes: the handle, and then the teeth. */
export type CombNodes = ArrayLike<number>[];

/** Calls `visit` with blossoms whose slack is below `maxSlack`, in the nodes that the graph's vertices stand for. */
export function forEachBlossom(
  graph: SupportGraph,
  maxSlack: number,
  visit: (comb: CombNodes, slack: number) => void,
): void {
  const { first, head, weight } = graph;
  const inHandle = new Int32Array(graph.size);
  const toothAt = new Int32Array(graph.size).fill(-1);
  let stamp = 0;

  const tryHandle = (handle: Int32Array): void => {
    stamp++;
    for (let at = 0; at < handle.length; at++) inHandle[handle[at]] = stamp;
    // An edge that leaves the handle adds x to the slack, or 1 - x if it is a tooth.
    const toothEnds: number[] = [];
    let slack = -1;
    let cheapestFlip = Infinity;
    let flipFrom = -1;
    let flipTo = -1;
    for (let at = 0; at < handle.length; at++) {
      const vertex = handle[at];
      for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
        if (inHandle[head[arc]] === stamp) continue;
        const x = weight[arc];
        if (x > 0.5) toothEnds.push(vertex, head[arc]);
        slack += Math.min(x, 1 - x);
        if (Math.abs(1 - 2 * x) >= cheapestFlip) continue;
        cheapestFlip = Math.abs(1 - 2 * x);
        flipFrom = vertex;
        flipTo = head[arc];
      }
    }
    if (toothEnds.length % 4 === 0) {
      slack += cheapestFlip;
      const at = toothEnds.findIndex((end, index) => end === flipFrom && toothEnds[index ^ 1] === flipTo);
      if (at >= 0) toothEnds.splice(at, 2);
      else toothEnds.push(flipFrom, flipTo);
    }
    if (slack >= maxSlack || toothEnds.length < 6) return;
    const comb = withDisjointTeeth(handle, toothEnds, toothAt);
    if (comb.length >= 4)
      visit(
        comb.map((vertices) => graph.nodesOf(vertices)),
        slack,
      );
  };

  const capacity = weight.map((x) => Math.max(0, Math.min(x, 1 - x)));
  forEachLightCut(graph, capacity, 1 + maxSlack, (side) => {
    if (side.length >= 3) tryHandle(side);
  });
}

/** Where two teeth share a vertex, it changes sides and both teeth go. That does not raise the slack. */
function withDisjointTeeth(handle: Int32Array, toothEnds: number[], toothAt: Int32Array): CombNodes {
  const vertices = Array.from(handle);
  const dropped = new Uint8Array(toothEnds.length / 2);
  for (let at = 0; at < toothEnds.length; at++) {
    const vertex = toothEnds[at];
    const earlier = toothAt[vertex];
    if (dropped[at >> 1]) continue;
    toothAt[vertex] = at >> 1;
    if (earlier < 0 || dropped[earlier]) continue;
    dropped[earlier] = dropped[at >> 1] = 1;
    if (at % 2 === 0) vertices.splice(vertices.indexOf(vertex), 1);
    else vertices.push(vertex);
  }
  const comb: CombNodes = [vertices];
  for (let at = 0; at < toothEnds.length; at += 2) {
    toothAt[toothEnds[at]] = toothAt[toothEnds[at + 1]] = -1;
    if (!dropped[at >> 1]) comb.push([toothEnds[at], toothEnds[at + 1]]);
  }
  return comb;
}
