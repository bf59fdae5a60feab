// Draws the layers of an SVG: the tour, the Delaunay triangulation, the removed triangles and the Voronoi cells.

import {
  nextSide,
  positionsOf,
  type Tour,
  type TriangleTable,
  trianglesOutside,
  voronoiCells,
  voronoiEdges,
} from '@twintour/geometry';
import { COLOURS, group, paths, scaled } from './marks.js';
import type { Page } from './page.js';

export const LAYERS = ['voronoi', 'delaunay', 'removed', 'tour'] as const;
export type Layer = (typeof LAYERS)[number];

/** Beyond these counts a mark is too small to see, and would only swell the file. */
const MAX_TINTED_CELLS = 5000;
const MAX_FILLED_CITIES = 200_000;

export function removedLayer(page: Page, table: TriangleTable, tour: Tour): string {
  const pieces: string[] = [];
  for (const [triangle, outside] of trianglesOutside(page, table, tour).entries()) {
    const corners = table.corners.subarray(3 * triangle, 3 * triangle + 3);
    if (outside) pieces.push(`M${Array.from(corners, page.city).join(' ')}Z`);
  }
  const seams = `stroke="${COLOURS.paper}" stroke-width="${scaled(page.spacing, 0.04, 0.02, 1)}"`;
  return group('removed', `fill="${COLOURS.removed}" ${seams}`, paths(pieces));
}

export function insideLayer(page: Page, tour: Tour): string {
  if (tour.length > MAX_FILLED_CITIES) return '';
  return `<path id="inside" fill="${COLOURS.inside}" fill-rule="evenodd" d="M${Array.from(tour, page.city).join(' ')}Z"/>`;
}

export function delaunayLayer(page: Page, { corners, neighbours }: TriangleTable): string {
  const pieces: string[] = [];
  for (let side = 0; side < corners.length; side++) {
    if (neighbours[side] < side) pieces.push(`M${page.city(corners[side])} ${page.city(corners[nextSide(side)])}`);
  }
  const width = scaled(page.spacing, 0.025, 0.04, 0.8);
  return group('delaunay', `fill="none" stroke="${COLOURS.delaunay}" stroke-width="${width}"`, paths(pieces));
}

export function voronoiLayer(page: Page, table: TriangleTable): string {
  const ends = voronoiEdges(page, table, page.box);
  const pieces: string[] = [];
  for (let at = 0; at < ends.length; at += 4) {
    pieces.push(`M${page.point(ends[at], ends[at + 1])} ${page.point(ends[at + 2], ends[at + 3])}`);
  }
  const width = scaled(page.spacing, 0.025, 0.04, 0.8);
  return group(
    'voronoi',
    `fill="none" stroke="${COLOURS.voronoi}" stroke-opacity="0.6" stroke-width="${width}"`,
    paths(pieces),
  );
}

/** The Voronoi cells, with a hue that goes once round the colour wheel along the tour. */
export function cellsLayer(page: Page, table: TriangleTable, tour: Tour): string {
  if (tour.length > MAX_TINTED_CELLS) return '';
  const position = positionsOf(tour);
  const cells = voronoiCells(page, table, page.box).flatMap((corners, city) => {
    const hue = Math.round((360 * position[city]) / tour.length);
    const outline = corners.map(([x, y]) => page.point(x, y)).join(' ');
    return outline ? [`<path fill="hsl(${hue},65%,93%)" d="M${outline}Z"/>`] : [];
  });
  return group('cells', 'stroke="none"', cells.join('\n'));
}

export function tourLayer(page: Page, tour: Tour, closed: boolean): string {
  const stops = Array.from(tour, page.city);
  if (closed) stops.push(stops[0]);
  const lines: string[] = [];
  for (let first = 0; first < stops.length - 1; first += MAX_FILLED_CITIES) {
    lines.push(`<path d="M${stops.slice(first, first + MAX_FILLED_CITIES + 1).join(' ')}"/>`);
  }
  const width = scaled(page.spacing, 0.12, 0.12, 2.2);
  return group('tour', `fill="none" stroke="${COLOURS.ink}" stroke-width="${width}"`, lines.join('\n'));
}
