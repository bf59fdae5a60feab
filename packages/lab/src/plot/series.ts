// Line and scatter plots.
import { max, median, min } from 'd3-array';
import { Canvas, type Frame, fits } from './frame.js';
import { colourOf, element, pixels } from './svg.js';

export interface Point {
  readonly x: number;
  readonly y: number;
  /** The range around `y`. */
  readonly low?: number;
  readonly high?: number;
}

export interface Series {
  readonly name: string;
  readonly points: readonly Point[];
  /** A line by default. `dashed` suits a reference, such as an ideal or a claim. */
  readonly style?: 'line' | 'dashed' | 'dots';
}

/** A line with more points than this shows no dots. */
const MAX_DOTS = 30;

/** The median of some values, with their whole range as the spread. */
export function spreadOf(x: number, values: readonly number[]): Point {
  return { x, y: median(values) ?? Number.NaN, low: min(values), high: max(values) };
}

/** Lines with bands for their spread, and scattered dots. */
export function seriesPlot(frame: Frame, series: readonly Series[]): string {
  const shown = series.map(({ points }) => points.filter(({ x, y }) => fits(frame.x, x) && fits(frame.y, y)));
  const edge = (point: Point, side: 'low' | 'high'): number =>
    fits(frame.y, point[side] ?? Number.NaN) ? (point[side] as number) : point.y;
  const canvas = new Canvas(
    frame,
    shown.flat().map(({ x }) => x),
    shown.flat().flatMap((point) => [point.y, edge(point, 'low'), edge(point, 'high')]),
    series.map(({ name }) => name),
  );
  const corner = (x: number, y: number): string => `${pixels(canvas.x(x))},${pixels(canvas.y(y))}`;

  const marks = series.flatMap(({ style = 'line' }, index) => {
    const points = shown[index];
    const colour = colourOf(index);
    const dots = points.map(({ x, y }) => element('circle', { cx: canvas.x(x), cy: canvas.y(y), r: 3, fill: colour }));
    if (style === 'dots') return dots;
    const outline = [
      ...points.map((point) => corner(point.x, edge(point, 'high'))),
      ...points.toReversed().map((point) => corner(point.x, edge(point, 'low'))),
    ];
    const band = element('polygon', { points: outline.join(' '), fill: colour, 'fill-opacity': '0.15' });
    const curve = element('polyline', {
      points: points.map(({ x, y }) => corner(x, y)).join(' '),
      fill: 'none',
      stroke: colour,
      'stroke-width': 2,
      'stroke-dasharray': style === 'dashed' ? '6 4' : undefined,
    });
    const hasSpread = points.some(({ low }) => low !== undefined);
    return [...(hasSpread ? [band] : []), curve, ...(style === 'line' && points.length <= MAX_DOTS ? dots : [])];
  });
  return canvas.render(marks);
}
