import type { Random } from '@twintour/core';
import { BOUNDARY, nextSide, previousSide, triangleOf } from '@twintour/geometry';
import type { Contour } from './contour.js';

/**
 * The paper's rules 1 to 3. A triangle may be removed when one of its sides is on the contour and the opposite city is
 * still inside. The contour stays one loop, but may come to a dead end with cities stranded inside it.
 *
 * `model` gives each city's successor on a tour to imitate, whose edges are cut only when nothing else is left.
 */
export function sculpt(contour: Contour, model: Int32Array | null, random: Random): void {
  const { corners, neighbours } = contour.mesh;
  const open: number[] = [];
  const spared: number[] = [];
  const isLegal = (side: number): boolean => contour.degrees[corners[previousSide(side)]] === 0;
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
    const chosen = random.below(sides.length);
    const side = sides[chosen];
    sides[chosen] = sides[sides.length - 1];
    sides.pop();
    if (!isLegal(side)) continue;
    contour.toggle(triangleOf(side));
    expose(neighbours[nextSide(side)]);
    expose(neighbours[previousSide(side)]);
  }
}
