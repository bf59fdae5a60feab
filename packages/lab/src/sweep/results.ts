// Presents the runs of a sweep as CSV, as a table for the terminal, and as plots.
import { InputError } from '@twintour/core';
import { csvLine } from '@twintour/formats';
import { group } from 'd3-array';
import { boxPlot, seriesPlot, spreadOf } from '../plot/index.js';
import { figure, textTable } from '../tables.js';
import { type Label, labelsOf, type RunMetrics } from './sweep.js';

/** The fields of a run that can be plotted. */
export type Measure = 'length' | 'seconds' | 'generations' | 'messages';

const MEASURES: Record<Measure, string> = {
  length: 'Tour length',
  seconds: 'Simulated seconds',
  generations: 'Generations',
  messages: 'Messages sent',
};
export const MEASURE_NAMES = Object.keys(MEASURES) as Measure[];

export function sweepCsv(runs: readonly RunMetrics[]): string {
  const rows = [Object.keys(runs[0]), ...runs.map((run) => Object.values(run).map((cell) => String(cell ?? '')))];
  return rows.map((row) => `${csvLine(row, ',')}\n`).join('');
}

/** For each cell, the median and the range over the seeds. */
export function sweepTable(runs: readonly RunMetrics[]): string {
  const rows = [...group(runs, (run) => valuesOf(run).join(' ') || 'all')].map(([name, cell]) => [
    name,
    ...MEASURE_NAMES.map((measure) => {
      const { y, low, high } = spreadOf(0, measured(cell, measure));
      return low === high ? figure(y) : `${figure(y)} (${figure(low)} to ${figure(high)})`;
    }),
    `${cell.filter(({ stopReason }) => stopReason === 'twins').length} of ${cell.length}`,
  ]);
  return textTable([[namesOf(runs[0]).join(' '), ...MEASURE_NAMES, 'twins'], ...rows]);
}

/**
 * Draws one measure of a sweep's runs as SVG text, with the median and the range over the seeds. The first varied
 * setting whose values are numbers is the x axis, and each combination of the others is a line. Without such a setting
 * it draws a box plot. `name` names the problem in the title, and `xLabel` replaces the setting's name on the x axis.
 */
export function plotSweep(
  runs: readonly RunMetrics[],
  measure: Measure,
  { name, xLabel }: { readonly name?: string; readonly xLabel?: string } = {},
): string {
  if (!Array.isArray(runs) || runs.length === 0) throw new InputError('A plot needs at least one run of a sweep.');
  if (!MEASURE_NAMES.includes(measure)) {
    throw new InputError(`The measure must be one of ${MEASURE_NAMES.join(', ')}.`, 'BAD_OPTION');
  }
  const names = namesOf(runs[0]);
  const xIndex = names.findIndex((_, index) => {
    const values = new Set(runs.map((run) => valuesOf(run)[index]));
    return values.size > 1 && [...values].every((value) => typeof value === 'number');
  });
  const y = { label: MEASURES[measure].toLowerCase(), include: measure === 'length' ? [] : [0] };
  const seeds = new Set(runs.map(({ seed }) => seed)).size;
  const subject = name === undefined ? MEASURES[measure] : `${MEASURES[measure]} on ${name}`;
  const title = `${subject}: median and range of ${seeds} ${seeds === 1 ? 'seed' : 'seeds'}`;
  if (xIndex < 0) {
    const cells = [...group(runs, (run) => valuesOf(run).join(', '))];
    const boxes = cells.map(([name, cell]) => ({ name, values: measured(cell, measure) }));
    return boxPlot(
      { title, x: { label: xLabel ?? names.join(', ') }, y, width: Math.max(720, 120 * boxes.length) },
      boxes,
    );
  }
  const lineOf = (run: RunMetrics): string =>
    labelsOf(run)
      .toSpliced(xIndex, 1)
      .map((label) => label.join('='))
      .join(', ');
  const series = [...group(runs, lineOf, (run) => Number(valuesOf(run)[xIndex]))].map(([name, cells]) => ({
    name,
    points: [...cells].map(([x, cell]) => spreadOf(x, measured(cell, measure))).sort((a, b) => a.x - b.x),
  }));
  return seriesPlot({ title, x: { label: xLabel ?? names[xIndex] }, y }, series);
}

function namesOf(run: RunMetrics): string[] {
  return labelsOf(run).map(([name]) => name);
}

function valuesOf(run: RunMetrics): Label[] {
  return labelsOf(run).map(([, label]) => label);
}

function measured(runs: readonly RunMetrics[], measure: Measure): number[] {
  return runs.map((run) => run[measure]);
}
