// Draws a route as SVG: the layers, the stops and a caption.

import { type Cities, hasCoordinates, type Tour, triangulate } from '@twintour/geometry';
import { type Route, tourOf } from '../output/route.js';
import type { OutputWriter } from '../output/writer.js';
import { isOnGlobe, type Problem } from '../problem/problem.js';
import { escapeXml } from '../text/xml.js';
import {
  cellsLayer,
  delaunayLayer,
  insideLayer,
  LAYERS,
  type Layer,
  removedLayer,
  tourLayer,
  voronoiLayer,
} from './layers.js';
import { COLOURS, group } from './marks.js';
import { type Page, pageOf } from './page.js';
import { dots, ends, hasLabels, labels, shortened } from './stops.js';

const MARGIN = 40;
const MARGIN_FOR_LABELS = 90;
const CAPTION_HEIGHT = 64;
const KEY_ENTRY_WIDTH = 92;

const KEY: Record<Layer, { label: string; sample: string }> = {
  voronoi: { label: 'Voronoi', sample: `<path d="M0 -4h18" stroke="${COLOURS.voronoi}"/>` },
  delaunay: { label: 'Delaunay', sample: `<path d="M0 -4h18" stroke="${COLOURS.delaunay}"/>` },
  removed: { label: 'removed', sample: `<path d="M0 2h18l-9 -14Z" fill="${COLOURS.removed}"/>` },
  tour: { label: 'tour', sample: `<path d="M0 -4h18" stroke="${COLOURS.ink}" stroke-width="2"/>` },
};

export const SVG_OUTPUT: OutputWriter<'svg'> = {
  name: 'svg',
  contentType: 'image/svg+xml',
  supports: ({ cities, name }) =>
    hasCoordinates(cities) ||
    `${name} is a matrix without coordinates, so it cannot be drawn. Give --stops, or write .csv or .json.`,
  write: (problem, route, { layers }) => renderSvg(problem, route, layers),
};

function renderSvg(problem: Problem, route: Route, layers: readonly Layer[] = ['tour']): string {
  const tour = tourOf(problem, route);
  const isMatrixOnGlobe = problem.cities.matrix !== null && isOnGlobe(problem);
  const drawn: Cities = isMatrixOnGlobe ? { ...problem.cities, metric: 'haversine' } : problem.cities;
  const page = pageOf(drawn, tour, hasLabels(problem) ? MARGIN_FOR_LABELS : MARGIN);
  const [width, height] = [page.box.maxX, page.box.maxY + CAPTION_HEIGHT];
  const size = `viewBox="0 0 ${width} ${height}" width="${width}" height="${height}"`;
  const style = 'font-family="Helvetica, Arial, sans-serif" stroke-linejoin="round" stroke-linecap="round"';
  const parts = [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} role="img" ${style}>`,
    `<title>${escapeXml(`${problem.name}: ${summaryOf(route)}`)}</title>`,
    `<rect width="${width}" height="${height}" fill="${COLOURS.paper}"/>`,
    ...layersOf(page, tour, route.closed, layers),
    dots(page, problem),
    labels(page, problem, tour),
    layers.includes('tour') ? ends(page, problem, tour, route.closed) : '',
    caption(page, problem, route, layers),
    '</svg>\n',
  ];
  return parts.filter(Boolean).join('\n');
}

/** The layers in drawing order, from the bottom up. */
function layersOf(page: Page, tour: Tour, closed: boolean, layers: readonly Layer[]): string[] {
  const [voronoi, delaunay, removed, route] = LAYERS.map((layer) => layers.includes(layer));
  const table = voronoi || delaunay || removed ? triangulate(page) : null;
  const tinted = voronoi && !removed && route;
  return [
    table && tinted ? cellsLayer(page, table, tour) : '',
    table && removed ? removedLayer(page, table, tour) : '',
    route && closed && !tinted ? insideLayer(page, tour) : '',
    table && voronoi ? voronoiLayer(page, table) : '',
    table && delaunay ? delaunayLayer(page, table) : '',
    route ? tourLayer(page, tour, closed) : '',
  ];
}

function caption({ box }: Page, { name }: Problem, route: Route, layers: readonly Layer[]): string {
  const keyed = layers.some((layer) => layer !== 'tour') ? LAYERS.filter((layer) => layers.includes(layer)) : [];
  const key = keyed.map((layer, index) => {
    const left = box.maxX - (keyed.length - index) * KEY_ENTRY_WIDTH;
    return `<g transform="translate(${left} 46)">${KEY[layer].sample}<text x="24">${KEY[layer].label}</text></g>`;
  });
  const title = `<text x="${MARGIN}" y="27" font-size="16" font-weight="bold" fill="${COLOURS.ink}">${escapeXml(shortened(name, 60))}</text>`;
  const summary = `<text x="${MARGIN}" y="46">${escapeXml(summaryOf(route))}</text>`;
  const attributes = `transform="translate(0 ${box.maxY})" font-size="13" fill="${COLOURS.faint}"`;
  return group('caption', attributes, [title, summary, ...key].join('\n'));
}

function summaryOf({ tour, closed, length, unit }: Route): string {
  const cities = tour.length === 1 ? '1 city' : `${withThousands(tour.length)} cities`;
  const rounded = length >= 1e4 ? Math.round(length) : Number(length.toPrecision(5));
  return `${cities}, ${closed ? 'a tour' : 'a path'} of ${withThousands(rounded)}${unit ? ` ${unit}` : ''}`;
}

/** Groups digits without `Intl`, because its first use takes longer than a small drawing. */
function withThousands(value: number): string {
  return String(value).replace(/^\d+/, (whole) => whole.replace(/\B(?=(?:\d{3})+$)/g, ','));
}
