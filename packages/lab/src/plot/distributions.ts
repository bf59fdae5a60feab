// Box plots and histograms.
import { bin, quantile } from 'd3-array';
import { type Axis, Canvas, type Frame, fits } from './frame.js';
import { colourOf, element, line } from './svg.js';

export interface Box {
  readonly name: string;
  readonly values: readonly number[];
}

export interface Histogram {
  readonly values: readonly number[];
  /** About how many bars. */
  readonly bins?: number;
}

const WIDEST_BOX = 56;

/** For each group, a box from the first quartile to the third, the median, and whiskers to the extremes. */
export function boxPlot(frame: Frame, boxes: readonly Box[]): string {
  const x: Axis = {
    label: frame.x.label,
    include: [-0.5, boxes.length - 0.5],
    ticks: boxes.map((_, index) => index),
    format: (index) => boxes[index].name,
  };
  const groups = boxes.map(({ values }) => values.filter((value) => fits(frame.y, value)));
  const canvas = new Canvas({ ...frame, x }, [], groups.flat());
  const half = Math.min(WIDEST_BOX, 0.6 * (canvas.x(1) - canvas.x(0))) / 2;
  const marks = groups.flatMap((values, index) => {
    if (values.length === 0) return [];
    const [least, low, middle, high, most] = [0, 0.25, 0.5, 0.75, 1].map((p) => canvas.y(quantile(values, p) ?? 0));
    const [centre, colour] = [canvas.x(index), colourOf(0)];
    const box = { x: centre - half, y: high, width: 2 * half, height: low - high };
    return [
      line(centre, least, centre, most, colour),
      ...[least, most].map((y) => line(centre - half / 2, y, centre + half / 2, y, colour)),
      element('rect', { ...box, fill: '#d9eaf4', stroke: colour }),
      line(centre - half, middle, centre + half, middle, colour, 2.5),
    ];
  });
  return canvas.render(marks);
}

/** How many values fall in each of some equal ranges. */
export function histogram(frame: Frame, { values, bins = 20 }: Histogram): string {
  const bars = bin()
    .thresholds(bins)(values.filter(Number.isFinite))
    .map(({ x0 = 0, x1 = 0, length }) => ({ from: x0, to: x1, count: length }));
  const canvas = new Canvas(
    frame,
    bars.flatMap(({ from, to }) => [from, to]),
    [0, ...bars.map(({ count }) => count)],
  );
  const marks = bars
    .filter(({ count }) => count > 0)
    .map(({ from, to, count }) => {
      const [x, y] = [canvas.x(from), canvas.y(count)];
      const width = Math.max(2, canvas.x(to) - x - 1);
      return element('rect', { x, y, width, height: canvas.bottom - y, fill: colourOf(0) });
    });
  return canvas.render(marks);
}
