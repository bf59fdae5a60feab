import { BOUNDARY, nextSide, previousSide, type Random, triangleOf } from '@twintour/geometry';
import type { Contour } from './contour.js';

/** How a sculptor chooses among the triangles that may go next. */
export interface Taste {
  /** It draws this many at random, and removes the one that adds the least length. 1 is the paper's choice. */
  readonly draws: number;
  /** Each city's successor on a tour to imitate. That tour's edges are cut only when nothing else is left. */
  readonly model: Int32Array | null;
}

/**
 * The paper's rules 1 to 3. A triangle may be removed when one of its sides is on the contour and the opposite city is
 * still inside. The contour stays one loop, but may come to a dead end with cities stranded inside it.
 */
export function sculpt(contour: Contour, { draws, model }: Taste, random: Random): void {
  const { corners, neighbours, sideCosts } = contour.mesh;
  const open: number[] = [];
  const spared: number[] = [];
  const isLegal = (side: number): boolean => contour.degrees[corners[previousSide(side)]] === 0;
  const detour = (side: number): number => sideCosts[nextSide(side)] + sideCosts[previousSide(side)] - sideCosts[side];
  const expose = (side: number): void => {
    if (!isLegal(side)) return;
    const from = corners[side];
    const to = corners[nextSide(side)];
    (model && (model[from] === to || model[to] === from) ? spared : open).push(side);
  };

  contour.loadHull();
  for (let side = 0; side < neighbours.length; side++) if (neighbours[side] === BOUNDARY) expose(side);
  while (open.length + spared.length > 0) {
    const sides = open.length > 0 ? open : spared;
    let chosen = random.below(sides.length);
    for (let draw = 1; draw < draws; draw++) {
      const rival = random.below(sides.length);
      if (detour(sides[rival]) < detour(sides[chosen])) chosen = rival;
    }
    const side = sides[chosen];
    sides[chosen] = sides[sides.length - 1];
    sides.pop();
    if (!isLegal(side)) continue;
    contour.flip(triangleOf(side));
    expose(neighbours[nextSide(side)]);
    expose(neighbours[previousSide(side)]);
  }
  contour.settle();
}
