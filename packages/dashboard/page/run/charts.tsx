// The convergence charts: tour length and population diversity by generation.
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import uPlot from 'uplot';
import type { GenerationStats } from '../../src/frame.js';
import { LABEL_FONT } from '../common/canvas.js';
import { INK, MESSAGE_COLOURS, MUTED, RULE } from '../common/colours.js';
import { Card, Legend } from '../common/components.js';
import { formatNumber } from '../common/format.js';
import { useSize } from '../common/hooks.js';

type Lines = Partial<Record<'best' | 'mean' | 'distinct', string>>;

const LENGTHS: Lines = { mean: MESSAGE_COLOURS.ask, best: INK };
const DISTINCT: Lines = { distinct: MESSAGE_COLOURS.offer };
const WHOLE_STEPS = [1, 10, 100, 1e3, 1e4, 1e5, 1e6].flatMap((power) => [power, 2 * power, 5 * power]);
const AXIS: uPlot.Axis = { stroke: MUTED, font: LABEL_FONT, grid: { stroke: RULE, width: 1 }, ticks: { show: false } };
const DIGIT_PX = 6.5;

interface HistoryProps {
  readonly history: readonly GenerationStats[];
}

export function LengthCard({ history }: HistoryProps): VNode {
  return (
    <Card title="Length by generation" area="lengths" aside={<Legend colours={LENGTHS} />}>
      <Chart history={history} lines={LENGTHS} isCount={false} />
    </Card>
  );
}

export function DistinctCard({ history }: HistoryProps): VNode {
  return (
    <Card title="Distinct individuals" area="distinct" aside={<p class="hint">One means twins</p>}>
      <Chart history={history} lines={DISTINCT} isCount={true} />
    </Card>
  );
}

function Chart({ history, lines, isCount }: HistoryProps & { lines: Lines; isCount: boolean }): VNode {
  const stage = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot | null>(null);
  const size = useSize(stage);
  useEffect(() => {
    plot.current = new uPlot(optionsOf(lines, isCount), [[]], stage.current as HTMLElement);
    return () => plot.current?.destroy();
  }, [lines, isCount]);
  useEffect(() => plot.current?.setSize(size), [size]);
  useEffect(() => {
    const column = (name: string): number[] => history.map((stats) => stats[name as keyof GenerationStats]);
    plot.current?.setData([column('generation'), ...Object.keys(lines).map(column)]);
  }, [history, lines]);
  return <div class="stage" ref={stage} />;
}

function optionsOf(lines: Lines, isCount: boolean): uPlot.Options {
  const labels = (_: uPlot, values: number[]): string[] => values.map(formatNumber);
  const widest = (_: uPlot, texts: string[] | null): number =>
    12 + DIGIT_PX * Math.max(3, ...(texts ?? []).map((text) => text.length));
  return {
    width: 0,
    height: 0,
    padding: [8, 14, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: {
      x: { time: false, range: (_, first, last) => [first ?? 0, Math.max(last ?? 0, (first ?? 0) + 1)] },
      y: isCount ? { range: (_, _min, max) => [0, 1.05 * (max ?? 1)] } : {},
    },
    axes: [
      { ...AXIS, size: 24, incrs: WHOLE_STEPS, values: labels },
      { ...AXIS, space: 22, size: widest, values: labels, ...(isCount && { incrs: WHOLE_STEPS }) },
    ],
    series: [
      {},
      ...Object.values(lines).map((stroke) => ({
        stroke,
        width: 2,
        fill: isCount ? `${stroke}1f` : undefined,
        points: { show: (plot: uPlot) => plot.data[0].length === 1 },
      })),
    ],
  };
}
