import { csvLine } from '@twintour/formats';
import { group } from 'd3-array';
import { boxPlot, seriesPlot, spreadOf } from '../plot/index.js';
import { figure, textTable } from '../tables.js';
import type { Run, Variation } from './sweep.js';

const MEASURES = {
  length: 'Tour length',
  seconds: 'Simulated seconds',
  generations: 'Generations',
  messages: 'Messages sent',
};
export type Measure = keyof typeof MEASURES;
export const MEASURE_NAMES = Object.keys(MEASURES) as Measure[];

/** One record for each run, with the varied settings first. */
export function recordsOf(variations: readonly Variation[], runs: readonly Run[]): Record<string, unknown>[] {
  return runs.map(({ values, ...measures }) => ({
    ...Object.fromEntries(
      variations.map(({ name }, at) => [name, isNumber(values[at]) ? Number(values[at]) : values[at]]),
    ),
    ...measures,
  }));
}

export function csvOf(variations: readonly Variation[], runs: readonly Run[]): string {
  const records = recordsOf(variations, runs);
  const rows = [
    Object.keys(records[0]),
    ...records.map((record) => Object.values(record).map((cell) => String(cell ?? ''))),
  ];
  return rows.map((row) => `${csvLine(row, ',')}\n`).join('');
}

/** For each cell, the median and the range over the seeds. */
export function sweepText(variations: readonly Variation[], runs: readonly Run[]): string {
  const rows = [...group(runs, ({ values }) => values.join(' ') || 'all')].map(([name, cell]) => [
    name,
    ...MEASURE_NAMES.map((measure) => {
      const { y, low, high } = spreadOf(
        0,
        cell.map((run) => run[measure]),
      );
      return low === high ? figure(y) : `${figure(y)} (${figure(low)} to ${figure(high)})`;
    }),
    `${cell.filter(({ stopReason }) => stopReason === 'twins').length} of ${cell.length}`,
  ]);
  return textTable([[variations.map(({ name }) => name).join(' '), ...MEASURE_NAMES, 'twins'], ...rows]);
}

/** Lines along the first setting whose values are numbers, one for each combination of the rest. Failing that, boxes. */
export function plotOf(name: string, variations: readonly Variation[], runs: readonly Run[], measure: Measure): string {
  const along = variations.findIndex(({ values }) => values.length > 1 && values.every(isNumber));
  const y = { label: MEASURES[measure].toLowerCase(), include: measure === 'length' ? [] : [0] };
  const seeds = new Set(runs.map(({ seed }) => seed)).size;
  const title = `${MEASURES[measure]} on ${name}: median and range of ${seeds} ${seeds === 1 ? 'seed' : 'seeds'}`;
  const valuesOf = (cell: readonly Run[]): number[] => cell.map((run) => run[measure]);
  if (along < 0) {
    const boxes = [...group(runs, ({ values }) => values.join(', '))].map(([name, cell]) => ({
      name,
      values: valuesOf(cell),
    }));
    const x = { label: variations.map((variation) => variation.name).join(', ') };
    return boxPlot({ title, x, y, width: Math.max(720, 120 * boxes.length) }, boxes);
  }
  const restOf = ({ values }: Run): string =>
    variations.flatMap((variation, at) => (at === along ? [] : `${variation.name}=${values[at]}`)).join(', ');
  const series = [...group(runs, restOf, ({ values }) => Number(values[along]))].map(([name, cells]) => ({
    name,
    points: [...cells].map(([x, cell]) => spreadOf(x, valuesOf(cell))).sort((a, b) => a.x - b.x),
  }));
  return seriesPlot({ title, x: { label: variations[along].name }, y }, series);
}

function isNumber(text: string): boolean {
  return text !== '' && Number.isFinite(Number(text));
}
