// The parts that all plots with two axes share: scales, grid, labels, legend and markers.
import { extent } from 'd3-array';
import { scaleLinear, scaleLog } from 'd3-scale';
import { drawMarker, MARKER_ROW_HEIGHT, type Marker, placeMarkers } from './markers.js';
import { colourOf, element, line, page, text, widthOf } from './svg.js';

export interface Axis {
  readonly label: string;
  /** Values that are not above 0 are left out of a logarithmic axis. */
  readonly log?: boolean;
  /** Values that the axis reaches, whatever the data. */
  readonly include?: readonly number[];
  /** The values that get a tick. The default is round numbers. */
  readonly ticks?: readonly number[];
  readonly format?: (value: number) => string;
}

export interface Frame {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly width?: number;
  readonly height?: number;
  readonly markers?: readonly Marker[];
}

interface Scale {
  readonly at: (value: number) => number;
  readonly ticks: readonly { readonly at: number; readonly label: string }[];
}

const MARGIN = { left: 76, right: 28, top: 40, bottom: 48 };
const LEGEND_ROW = 18;
const LOG_MARGIN = 1.1;
const GRID = '#e6e6e6';

/** The axes, grid and legend of a plot, sized to its values. */
export class Canvas {
  readonly x: (value: number) => number;
  readonly y: (value: number) => number;
  readonly bottom: number;
  private readonly frame: Required<Frame>;
  private readonly backdrop: string[];

  constructor(frame: Frame, xs: readonly number[], ys: readonly number[], names: readonly string[] = []) {
    const { width = 720, height = 400, markers = [] } = frame;
    const legend = legendOf(names, width - MARGIN.right);
    const [left, right] = [MARGIN.left, width - MARGIN.right];
    const x = scaleOf(frame.x, [...xs, ...markers.flatMap(({ x, toX = x }) => [x, toX])], [left, right]);
    const placed = placeMarkers(markers, x.at, width);
    const markerRows = placed.reduce((rows, { row }) => Math.max(rows, (row ?? -1) + 1), 0);
    const extraHeight = legend.height + markerRows * MARKER_ROW_HEIGHT;
    const [top, bottom] = [MARGIN.top + extraHeight, height + extraHeight - MARGIN.bottom];
    const y = scaleOf(frame.y, ys, [bottom, top]);
    const middle = { 'text-anchor': 'middle' };
    this.frame = { ...frame, markers, width, height: height + extraHeight };
    this.x = x.at;
    this.y = y.at;
    this.bottom = bottom;
    this.backdrop = [
      ...legend.parts,
      ...x.ticks.map(({ at, label }) => line(at, top, at, bottom, GRID) + text(label, at, bottom + 17, middle)),
      ...y.ticks.map(
        ({ at, label }) => line(left, at, right, at, GRID) + text(label, left - 6, at + 4, { 'text-anchor': 'end' }),
      ),
      ...placed.toReversed().map((marker) => drawMarker(marker, x.at, top, bottom)),
      line(left, bottom, right, bottom, '#555'),
      text(frame.x.label, (left + right) / 2, bottom + 38, middle),
      text(frame.y.label, -(top + bottom) / 2, 16, { ...middle, transform: 'rotate(-90)' }),
    ];
  }

  render(marks: readonly string[]): string {
    const { title, width, height } = this.frame;
    return page(title, width, height, [...this.backdrop, ...marks]);
  }
}

export function fits(axis: Axis, value: number): boolean {
  return Number.isFinite(value) && (!axis.log || value > 0);
}

function scaleOf(axis: Axis, values: readonly number[], range: [number, number]): Scale {
  const shown = [...values, ...(axis.include ?? []), ...(axis.ticks ?? [])].filter((value) => fits(axis, value));
  let [min = 1, max = 1] = extent(shown);
  if (min === max) {
    const margin = axis.log ? min / 2 : Math.abs(min) / 100 || 1;
    [min, max] = [min - margin, max + margin];
  }
  const scale = axis.log ? scaleLog([min / LOG_MARGIN, max * LOG_MARGIN], range) : scaleLinear([min, max], range);
  if (!axis.ticks && !axis.log) scale.nice(6);
  const ticks = axis.ticks ?? (axis.log ? logTicks(scale.ticks(), max / min) : scale.ticks(6));
  const format = axis.format ?? shortNumber;
  return { at: scale, ticks: ticks.map((tick) => ({ at: scale(tick), label: format(tick) })) };
}

/** The wider the range, the fewer ticks to a power of ten. */
function logTicks(candidates: readonly number[], ratio: number): readonly number[] {
  if (ratio < 8) return candidates;
  const leadingDigits = ratio < 3000 ? '125' : '1';
  return candidates.filter((tick) => leadingDigits.includes(tick.toExponential(0)[0]));
}

function shortNumber(value: number): string {
  const short = Math.abs(value) >= 1e6;
  return value.toLocaleString('en-US', { maximumSignificantDigits: 7, notation: short ? 'compact' : 'standard' });
}

function legendOf(names: readonly string[], right: number): { parts: string[]; height: number } {
  if (names.length < 2) return { parts: [], height: 0 };
  let [x, row] = [MARGIN.left, 0];
  const parts = names.map((name, index) => {
    const width = 32 + widthOf(name);
    if (x > MARGIN.left && x + width > right) [x, row] = [MARGIN.left, row + 1];
    const y = MARGIN.top + row * LEGEND_ROW;
    const swatch = element('rect', { x, y: y - 6, width: 11, height: 11, fill: colourOf(index) });
    const entry = swatch + text(name, x + 16, y + 4);
    x += width;
    return entry;
  });
  return { parts, height: (row + 1) * LEGEND_ROW };
}
