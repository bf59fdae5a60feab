// Draws an animated SVG in which triangles are removed one by one until the contour is a tour.
import { InputError } from '@twintour/core';
import {
  BOUNDARY,
  type Cities,
  nextSide,
  type Plane,
  planeOf,
  previousSide,
  Reduction,
  rangeOf,
  type TriangleTable,
  triangleOf,
  triangulate,
} from '@twintour/geometry';
import { element, page, pixels } from '../plot/svg.js';
import { budgetFor } from './claims.js';
import { checkInstance } from './experiment.js';
import type { BenchmarkInstance } from './instances.js';
import { runTrial } from './trial.js';

const MAX_CITIES = 500;
const MAP_PIXELS = 560;
const MARGIN_PIXELS = 40;
const CYCLE_SECONDS = 16;
/** The fractions of a cycle at which the removal of triangles starts and ends. */
const [START, END] = [0.06, 0.78];
const COLOURS = { kept: '#fbeecb', removing: '#d7263d', removed: '#eef5f9', side: '#86a3b8', contour: '#1b2a41' };

export function checkAnimatable(instance: BenchmarkInstance): void {
  checkInstance(instance, 'triangles');
  if (instance.cities.count <= MAX_CITIES) return;
  const cause = `--animation draws at most ${MAX_CITIES} cities, and ${instance.name} has ${instance.cities.count}`;
  throw new InputError(`${cause}. Name a smaller file first.`, 'LIMIT_EXCEEDED');
}

/** Loops over the sculpting of one `triangles` trial's tour. A viewer without animation shows the finished tour. */
export function animationOf(cities: Cities, seed: number): string {
  const options = { method: 'triangles', maxEvaluations: budgetFor(cities.count) } as const;
  const { route } = runTrial(cities, { instance: 0, seed, options, goal: 0 });
  const reduction = new Reduction(cities, { closed: true, start: null, end: null });
  const plane = planeOf(reduction.instance.cities);
  const table = triangulate(plane);
  const order = removalOrder(table, reduction.nodesOf(route));
  const removedAt = new Float64Array(table.count).fill(Infinity);
  const interval = (END - START) / Math.max(order.length, 1);
  for (const [turn, triangle] of order.entries()) removedAt[triangle] = START + interval * (turn + 1);

  const { x, y, width, height } = onPage(plane);
  const pointsOf = (nodes: Iterable<number>): string => Array.from(nodes, (node) => `${x[node]},${y[node]}`).join(' ');
  const triangles = Array.from(removedAt, (time, triangle) => {
    const points = pointsOf(table.corners.subarray(3 * triangle, 3 * triangle + 3));
    if (time === Infinity) return element('polygon', { points });
    const fills = changes('fill', [COLOURS.kept, COLOURS.removing, COLOURS.removed], [time - interval, time]);
    return element('polygon', { points, fill: COLOURS.removed }, fills);
  });
  const contour = Array.from(table.neighbours).flatMap((twin, side) => {
    const [from, until] = [twin === BOUNDARY ? 0 : removedAt[triangleOf(twin)], removedAt[triangleOf(side)]];
    if (from >= until) return [];
    const points = pointsOf([table.corners[side], table.corners[nextSide(side)]]);
    const showing = changes('opacity', ['0', '1', '0'], [from, Math.min(until, 1)]);
    return [element('polyline', { points, opacity: until === Infinity ? 1 : 0 }, showing)];
  });
  const dots = Array.from(x, (cx, node) => element('circle', { cx, cy: y[node], r: 3 }));
  return page(`A tour of ${cities.count} cities, sculpted by removing ${order.length} triangles`, width, height, [
    element('g', { fill: COLOURS.kept, stroke: COLOURS.side, 'stroke-width': 0.6 }, ...triangles),
    element('g', { stroke: COLOURS.contour, 'stroke-width': 2.4, 'stroke-linecap': 'round' }, ...contour),
    element('g', { fill: COLOURS.contour }, ...dots),
  ]);
}

/** The triangles outside a tour, in an order in which the paper's rules allow their removal. */
export function removalOrder({ corners, neighbours, hull }: TriangleTable, nodes: Int32Array): number[] {
  const cornered = new Set(corners);
  const tour = nodes.filter((node) => cornered.has(node));
  const successor = new Map(Array.from(tour, (node, stop) => [node, tour[(stop + 1) % tour.length]]));
  const reached = new Set(hull);
  const sides = [...neighbours.keys()].filter((side) => neighbours[side] === BOUNDARY);
  const order: number[] = [];
  for (let side = sides.pop(); side !== undefined; side = sides.pop()) {
    const [from, to, opposite] = [corners[side], corners[nextSide(side)], corners[previousSide(side)]];
    if (successor.get(from) === to || successor.get(to) === from || reached.has(opposite)) continue;
    reached.add(opposite);
    order.push(triangleOf(side));
    sides.push(neighbours[nextSide(side)], neighbours[previousSide(side)]);
  }
  return order;
}

/** The attribute takes each next value at the next of these fractions of a cycle. */
function changes(attributeName: string, values: readonly string[], times: readonly number[]): string {
  const keyTimes = [0, ...times].map((time) => Number(time.toFixed(4))).join(';');
  const cycle = { dur: `${CYCLE_SECONDS}s`, repeatCount: 'indefinite', calcMode: 'discrete' };
  return element('animate', { attributeName, values: values.join(';'), keyTimes, ...cycle });
}

function onPage(plane: Plane): Plane & { width: number; height: number } {
  const [across, up] = [rangeOf(plane.x), rangeOf(plane.y)];
  const zoom = MAP_PIXELS / (Math.max(across.span, up.span) || 1);
  return {
    x: plane.x.map((value) => pixels(MARGIN_PIXELS + zoom * (value - across.min))),
    y: plane.y.map((value) => pixels(MARGIN_PIXELS + zoom * (up.max - value))),
    width: MAP_PIXELS + 2 * MARGIN_PIXELS,
    height: Math.ceil(zoom * up.span + 1.5 * MARGIN_PIXELS),
  };
}
