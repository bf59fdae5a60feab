// The paper's rules 1 to 3: makes a contour by removing triangles from the hull inwards.
import type { Random } from '@twintour/core';
import { BOUNDARY, nextSide, previousSide, triangleOf } from '@twintour/geometry';
import type { Contour } from './contour.js';

/** Tells whether to remove the triangle behind a side of the contour only when no other removal is legal. */
export type IsLastResort = (side: number) => boolean;

/**
 * Removes random legal triangles until none is left. A removal is legal when one side of the triangle is on the contour
 * and the opposite city is still inside. The contour stays one cycle, but may end with cities stranded inside it.
 */
export function sculpt(contour: Contour, isLastResort: IsLastResort | null, random: Random): void {
  const { corners, neighbours } = contour.mesh;
  const open: number[] = [];
  const lastResort: number[] = [];
  const isLegal = (side: number): boolean => contour.degrees[corners[previousSide(side)]] === 0;
  const expose = (side: number): void => {
    if (isLegal(side)) (isLastResort?.(side) ? lastResort : open).push(side);
  };

  contour.loadHull();
  for (let side = 0; side < neighbours.length; side++) if (neighbours[side] === BOUNDARY) expose(side);
  while (open.length + lastResort.length > 0) {
    const sides = open.length > 0 ? open : lastResort;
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
