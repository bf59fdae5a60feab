// A Gantt chart: one row for each name, with a bar for each interval.
import { Canvas, type Frame } from './frame.js';
import { colourOf, element, tooltip } from './svg.js';

export interface Interval {
  /** An index into the rows' names. */
  readonly row: number;
  readonly from: number;
  readonly to: number;
  readonly label: string;
  /** Intervals of one group share a colour. Those without a group are grey. */
  readonly group: number | null;
}

const ROW_HEIGHT = 16;
const MAX_PLOT_HEIGHT = 640;
/** The space for the title and the x axis. */
const FRAME_HEIGHT = 90;

export function timelinePlot(frame: Omit<Frame, 'y'>, rows: readonly string[], intervals: readonly Interval[]): string {
  const plotHeight = Math.min(MAX_PLOT_HEIGHT, ROW_HEIGHT * rows.length);
  const rowHeight = plotHeight / rows.length;
  const labelEvery = Math.ceil(ROW_HEIGHT / rowHeight);
  // The rows count down from the top.
  const ticks = rows.map((_, row) => -row).filter((row) => row % labelEvery === 0);
  const y = { label: '', include: [0.5, 0.5 - rows.length], ticks, format: (value: number) => rows[-value] };
  const ends = intervals.flatMap(({ from, to }) => [from, to]);
  const canvas = new Canvas({ ...frame, y, height: FRAME_HEIGHT + plotHeight }, ends, []);
  const bars = intervals.map(({ row, from, to, label, group }) => {
    const width = Math.max(0.5, canvas.x(to) - canvas.x(from) - 0.5);
    const box = { x: canvas.x(from), y: canvas.y(0.4 - row), width, height: 0.8 * rowHeight };
    return element('rect', { ...box, fill: group === null ? '#ccc' : colourOf(group % 6) }, tooltip(label));
  });
  return canvas.render(bars);
}
