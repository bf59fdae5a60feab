// The convergence charts: tour length and population diversity by generation, and length and lower bound over time.
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import uPlot from 'uplot';
import type { GenerationStats, TimelinePoint } from '../../src/frame.js';
import { LABEL_FONT } from '../common/canvas.js';
import { INK, MESSAGE_COLOURS, MUTED, RULE } from '../common/colours.js';
import { Card, Legend } from '../common/components.js';
import { formatNumber } from '../common/format.js';
import { useSize } from '../common/hooks.js';

interface ChartSpec<Field extends string> {
  readonly x: Field;
  readonly lines: readonly { readonly field: Field; readonly label: string; readonly colour: string }[];
  /** A count is drawn as a filled area from zero. */
  readonly isCount?: boolean;
}

const BEST = { field: 'best', label: 'best', colour: INK } as const;
const LENGTHS: ChartSpec<keyof GenerationStats> = {
  x: 'generation',
  lines: [{ field: 'mean', label: 'mean', colour: MESSAGE_COLOURS.ask }, BEST],
};
const DISTINCT: ChartSpec<keyof GenerationStats> = {
  x: 'generation',
  lines: [{ field: 'distinct', label: 'distinct', colour: MESSAGE_COLOURS.offer }],
  isCount: true,
};
const BEST_BY_TIME: ChartSpec<keyof TimelinePoint> = { x: 'seconds', lines: [BEST] };
const GAP: ChartSpec<keyof TimelinePoint> = {
  x: 'seconds',
  lines: [BEST, { field: 'lowerBound', label: 'lower bound', colour: MESSAGE_COLOURS.report }],
};
const WHOLE_STEPS = [1, 10, 100, 1e3, 1e4, 1e5, 1e6].flatMap((power) => [power, 2 * power, 5 * power]);
const AXIS: uPlot.Axis = { stroke: MUTED, font: LABEL_FONT, grid: { stroke: RULE, width: 1 }, ticks: { show: false } };
const DIGIT_PX = 6.5;

interface HistoryProps {
  readonly history: readonly GenerationStats[];
}

export function LengthCard({ history }: HistoryProps): VNode {
  return (
    <Card title="Length by generation" area="lengths" aside={legendOf(LENGTHS)}>
      <Chart spec={LENGTHS} points={history} />
    </Card>
  );
}

export function DistinctCard({ history }: HistoryProps): VNode {
  return (
    <Card title="Distinct individuals" area="diversity" aside={<p class="hint">One means twins</p>}>
      <Chart spec={DISTINCT} points={history} />
    </Card>
  );
}

export function TimelineCard({
  timeline,
  area,
}: {
  readonly timeline: readonly TimelinePoint[];
  readonly area: string;
}): VNode {
  // The early tours, from before there was a bound, would flatten the chart of the gap.
  const bounded = timeline.filter(({ lowerBound }) => lowerBound !== null);
  const [spec, points] = bounded.length > 0 ? [GAP, bounded] : [BEST_BY_TIME, timeline];
  return (
    <Card title={spec === GAP ? 'Gap by second' : 'Length by second'} area={area} aside={legendOf(spec)}>
      <Chart key={spec === GAP} spec={spec} points={points} />
    </Card>
  );
}

function legendOf({ lines }: ChartSpec<string>): VNode {
  return <Legend colours={Object.fromEntries(lines.map(({ label, colour }) => [label, colour]))} />;
}

interface ChartProps<Field extends string> {
  readonly spec: ChartSpec<Field>;
  readonly points: readonly Record<Field, number | null>[];
}

function Chart<Field extends string>({ spec, points }: ChartProps<Field>): VNode {
  const stage = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot | null>(null);
  const size = useSize(stage);
  useEffect(() => {
    plot.current = new uPlot(optionsOf(spec), [[]], stage.current as HTMLElement);
    return () => plot.current?.destroy();
  }, [spec]);
  useEffect(() => plot.current?.setSize(size), [size]);
  useEffect(() => {
    const column = (field: Field): number[] => points.map((point) => point[field] as number);
    plot.current?.setData([column(spec.x), ...spec.lines.map(({ field }) => column(field))]);
  }, [points, spec]);
  return <div class="stage" ref={stage} />;
}

function optionsOf({ x, lines, isCount }: ChartSpec<string>): uPlot.Options {
  const labels = (_: uPlot, values: number[]): string[] => values.map(formatNumber);
  const widest = (_: uPlot, texts: string[] | null): number =>
    12 + DIGIT_PX * Math.max(3, ...(texts ?? []).map((text) => text.length));
  const isTime = x === 'seconds';
  const minSpan = isTime ? 0.1 : 1;
  return {
    width: 0,
    height: 0,
    padding: [8, 14, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: {
      x: { time: false, range: ({ data: [values] }) => xRangeOf(values, minSpan) },
      y: isCount ? { range: (_, _min, max) => [0, 1.05 * (max ?? 1)] } : {},
    },
    axes: [
      { ...AXIS, size: 24, values: labels, ...(!isTime && { incrs: WHOLE_STEPS }) },
      { ...AXIS, space: 22, size: widest, values: labels, ...(isCount && { incrs: WHOLE_STEPS }) },
    ],
    series: [
      {},
      ...lines.map(({ colour: stroke }) => ({
        stroke,
        width: 2,
        fill: isCount ? `${stroke}1f` : undefined,
        points: { show: (plot: uPlot) => plot.data[0].length === 1 },
      })),
    ],
  };
}

function xRangeOf(values: ArrayLike<number>, minSpan: number): [number, number] {
  const first = values[0] ?? 0;
  return [first, Math.max(values[values.length - 1] ?? 0, first + minSpan)];
}
