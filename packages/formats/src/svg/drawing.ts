import { planeOf, rangeOf } from '@twintour/geometry';
import type { Problem } from '../problem.js';
import { type Route, tourOf } from '../write/route.js';

export const LAYERS = ['voronoi', 'delaunay', 'removed', 'tour'] as const;
export type Layer = (typeof LAYERS)[number];

export function renderSvg(problem: Problem, route: Route, _layers: readonly Layer[] = ['tour']): string {
  const { x, y } = planeOf(problem.cities);
  const [across, up] = [rangeOf(x), rangeOf(y)];
  const scale = 1000 / (Math.max(across.span, up.span) || 1);
  const points = Array.from(
    tourOf(problem, route),
    (city) => `${(x[city] - across.min) * scale},${(up.max - y[city]) * scale}`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1000 1000"><path fill="none" stroke="black" d="M${points.join(' ')}${route.closed ? 'Z' : ''}"/></svg>\n`;
}
