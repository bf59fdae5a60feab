// Formats the experiment's summary as text for a terminal, and as a box plot.
import { METHODS } from '@twintour/genetics';
import { boxPlot } from '../plot/index.js';
import { CLAIMED_MEAN_EXCESS, rowFor } from './claims.js';
import type { Reference } from './instances.js';
import { excessesOf, type Figures, type Growth, type Series, type Summary } from './summary.js';

const SOURCES: Record<Reference['source'], string> = {
  given: 'the length given with --optimum',
  'tour file': 'the .opt.tour beside the file',
  'optima.csv': 'the optima.csv beside the file',
  exact: 'the exact optimum, found by dynamic programming',
  search: 'the tour of one thorough run of the edges method, which is not proven optimal',
};

/** The upper ends of the histogram's bars. */
const BAR_ENDS = [0, 0.0025, 0.005, 0.0075, 0.01, 0.02, 0.05, Infinity];
const BAR_COLUMNS = 40;

const whole = (value: number): string => Math.round(value).toLocaleString('en-US');
const percent = (fraction: number, digits: number): string => `${(100 * fraction).toFixed(digits)}%`;
/** Rounded down, so that 100% means all. */
const share = (fraction: number): string => `${Math.floor(10_000 * fraction + 1e-9) / 100}%`;

/** The experiment in words and tables, for a terminal. */
export function reportOf(summary: Summary, series: readonly Series[]): string {
  const sections = [trialsOf(summary), notesOf(summary), histogramOf(series), table1Of(summary)];
  return sections.map((lines) => lines.join('\n')).join('\n\n');
}

/** The spread of each instance's excess, as SVG. */
export function plotOf({ method, overall }: Summary, series: readonly Series[]): string {
  const frame = {
    title: `Excess of the ${method} method in ${whole(overall.trials)} trials`,
    x: { label: 'Quartiles and extremes of each instance' },
    y: { label: 'Excess (%)', include: [0, 1] },
    width: Math.max(720, 100 + 100 * series.length),
  };
  const boxes = series.map((each) => ({ name: each.name, values: excessesOf(each).map((excess) => 100 * excess) }));
  return boxPlot(frame, boxes);
}

function trialsOf({ method, seed, instances, overall }: Summary): string[] {
  const cellsOf = (figures: Figures, toGoal: string): string[] => [
    whole(figures.trials),
    percent(figures.meanExcess, 3),
    percent(figures.worstExcess, 3),
    share(figures.withinOnePercent),
    toGoal,
    share(figures.twins),
  ];
  const toGoal = ({ evaluationsToOnePercent: count }: Figures): string => (count === null ? 'never' : whole(count));
  const oneSize = new Set(instances.map(({ budget }) => budget)).size === 1;
  const rows = [
    ['instance', 'cities', 'budget', 'trials', 'mean', 'worst', 'within 1%', 'to 1%', 'twins'],
    ...instances.map((each) => [each.name, whole(each.cities), whole(each.budget), ...cellsOf(each, toGoal(each))]),
    ...(instances.length > 1 ? [['all', '', '', ...cellsOf(overall, oneSize ? toGoal(overall) : '')]] : []),
  ];
  return [
    `Method ${method}, seed ${seed}. "to 1%" is the evaluations that the median trial needed.`,
    '',
    ...aligned(rows),
  ];
}

function notesOf({ method, instances, overall }: Summary): string[] {
  const lines = Object.entries(SOURCES).flatMap(([source, words]) => {
    const names = instances.filter(({ reference }) => reference.source === source).map(({ name }) => name);
    return names.length > 0 ? [`Measured against ${words}: ${names.join(', ')}.`] : [];
  });
  for (const { name, bestExcess, inserted } of instances) {
    if (bestExcess < 0) lines.push(`A trial beat that length on ${name}, so it is not the optimum.`);
    if (inserted > 0) lines.push(`Cities of ${name} that sculpting cannot reach, and that were inserted: ${inserted}.`);
  }
  if (METHODS[method].uncountedWork === 'local-search') {
    lines.push(`The ${method} method also runs local search, which its evaluations do not count.`);
  }
  if (overall.allLengthCalculations) {
    const within = share(overall.allLengthCalculations.withinOnePercent);
    lines.push(`If each alternative that repair priced counts too, ${within} of trials got within 1% in the budget.`);
  }
  if (instances.some(({ cities }) => rowFor(cities)?.cities === 100)) {
    lines.push(
      `For 100 cities the paper claims a mean of ${percent(CLAIMED_MEAN_EXCESS, 3)}, with every trial within 1%.`,
    );
  }
  return lines;
}

function histogramOf(series: readonly Series[]): string[] {
  const counts = BAR_ENDS.map(() => 0);
  for (const excess of series.flatMap(excessesOf)) counts[BAR_ENDS.findIndex((end) => excess <= end + 1e-12)]++;
  const labelOf = (end: number, bar: number): string => {
    if (end === 0) return 'none';
    return end === Infinity ? `over ${share(BAR_ENDS[bar - 1])}` : `up to ${share(end)}`;
  };
  const rows = aligned([['excess', 'trials'], ...BAR_ENDS.map((end, bar) => [labelOf(end, bar), whole(counts[bar])])]);
  const bars = ['', ...counts.map((count) => '#'.repeat(Math.ceil((BAR_COLUMNS * count) / Math.max(...counts))))];
  return rows.map((row, index) => `${row}  ${bars[index]}`.trimEnd());
}

function table1Of({ method, table1, growth, overall }: Summary): string[] {
  const countOf = (count: number | null, trials: number): string =>
    count === null ? (trials > 0 ? 'never' : '-') : whole(count);
  const ifPriced = (cell: string): string[] => (overall.allLengthCalculations ? [cell] : []);
  const header = ['N', 'the paper', `ours (${method})`, ...ifPriced('all length calculations')];
  const rows = table1.map((row) => [
    whole(row.cities),
    row.paper === null ? '-' : whole(row.paper),
    countOf(row.ours, row.trials),
    ...ifPriced(countOf(row.allLengthCalculations, row.trials)),
    powerOfTen(row.bruteForceLog10),
    powerOfTen(row.dynamicProgrammingLog10),
  ]);
  const formula = ({ factor, exponent }: Growth): string => `${Number(factor.toPrecision(2))} N^${exponent.toFixed(2)}`;
  return [
    'Table 1: evaluations needed to get within 1%',
    ...aligned([[...header, 'brute force', 'dynamic programming'], ...rows]),
    '',
    ...(growth.paper ? [`The paper's counts grow as ${formula(growth.paper)}.`] : []),
    growth.ours
      ? `Ours grow as ${formula(growth.ours)}.`
      : 'Fitting ours takes two different sizes that get within 1%.',
  ];
}

function powerOfTen(log10: number): string {
  if (log10 < 7) return whole(10 ** log10);
  const [digits, carry] = (10 ** (log10 % 1)).toExponential(1).split('e');
  return `${digits}e${Math.floor(log10) + Number(carry)}`;
}

/** Aligns the first column left, and the others right. */
function aligned(rows: readonly string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const padded = (cell: string, column: number): string => cell[column === 0 ? 'padEnd' : 'padStart'](widths[column]);
  return rows.map((row) => row.map(padded).join('  '));
}
