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
import type { Instance } from './instances.js';
import { runTrial } from './trial.js';

const MAX_CITIES = 500;
const MAP_PIXELS = 560;
const MARGIN_PIXELS = 40;
const CYCLE_SECONDS = 16;
/** The parts of a cycle before the first triangle goes, and until the last one has. */
const [START, END] = [0.06, 0.78];
const COLOURS = { kept: '#fbeecb', going: '#d7263d', removed: '#eef5f9', side: '#86a3b8', contour: '#1b2a41' };

export function checkAnimatable(instance: Instance): void {
  checkInstance(instance, 'triangles');
  if (instance.cities.count <= MAX_CITIES) return;
  const cause = `--animation draws at most ${MAX_CITIES} cities, and ${instance.name} has ${instance.cities.count}`;
  throw new InputError(`${cause}. Name a smaller file first.`, 'LIMIT_EXCEEDED');
}

/** An SVG that sculpts, again and again, the tour of one `triangles` trial. A viewer that is still shows the end. */
export function animationOf(cities: Cities, seed: number): string {
  const options = { method: 'triangles', maxEvaluations: budgetFor(cities.count) } as const;
  const { route } = runTrial(cities, { instance: 0, seed, options, goal: 0 });
  const reduction = new Reduction(cities, { closed: true, start: null, end: null });
  const plane = planeOf(reduction.instance.cities);
  const table = triangulate(plane);
  const order = removalOrder(table, reduction.nodesOf(route));
  const goneAt = new Float64Array(table.count).fill(Infinity);
  const beat = (END - START) / Math.max(order.length, 1);
  for (const [turn, triangle] of order.entries()) goneAt[triangle] = START + beat * (turn + 1);

  const { x, y, width, height } = onPage(plane);
  const pointsOf = (nodes: Iterable<number>): string => Array.from(nodes, (node) => `${x[node]},${y[node]}`).join(' ');
  const triangles = Array.from(goneAt, (time, triangle) => {
    const points = pointsOf(table.corners.subarray(3 * triangle, 3 * triangle + 3));
    if (time === Infinity) return element('polygon', { points });
    const fills = changes('fill', [COLOURS.kept, COLOURS.going, COLOURS.removed], [time - beat, time]);
    return element('polygon', { points, fill: COLOURS.removed }, fills);
  });
  const contour = Array.from(table.neighbours).flatMap((twin, side) => {
    const [from, until] = [twin === BOUNDARY ? 0 : goneAt[triangleOf(twin)], goneAt[triangleOf(side)]];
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

/** The triangles outside a tour, in an order in which the paper's rules let them go. */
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
