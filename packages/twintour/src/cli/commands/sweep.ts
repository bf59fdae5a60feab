// `twintour sweep`: simulates a grid of settings over seeds, and writes CSV and plots.
import { extname } from 'node:path';
import { checkOption, wholeNumber } from '@twintour/actors';
import { InputError } from '@twintour/core';
import { checkWritable, writeAtomically } from '@twintour/formats';
import type { Cell } from '@twintour/lab/sweep';
import { type Command, InvalidArgumentError } from 'commander';
import { interruption } from '../exit.js';
import { addJobFlags, addReadFlags, number } from '../flags.js';
import { addNetworkFlags, type NetworkFlags } from '../network-flags.js';
import { ProgressLine } from '../progress-line.js';
import { inputsOf, type RequestFlags, readOptions, readRequest, requestFor } from '../read-request.js';
import { printable } from '../text.js';
import { type Variation, variedFlags } from '../varied-flags.js';

interface SweepFlags extends Omit<RequestFlags, 'output'>, NetworkFlags {
  readonly vary?: Variation[];
  readonly seeds?: number;
  readonly output?: string;
}

export function addSweep(program: Command): void {
  const command = program
    .command('sweep')
    .description('simulate a grid of settings over seeds, and plot the results')
    .argument('<FILE>', 'cities or a distance matrix; - reads standard input')
    .optionsGroup('The grid:')
    .option('--vary <NAME=VALUES>', 'a network or search flag and its values, as in loss=0,0.1; repeatable', variation)
    .option('--seeds <N>', 'runs for each setting, counting up from --seed or 1; 5 by default', number)
    .option('-o, --output <FILE>', 'write the runs to this .csv, and plots beside it; else the CSV is printed')
    .option('--json', 'print the runs as one JSON object')
    .option('--quiet', 'print no progress and no notes');
  addReadFlags(addJobFlags(addNetworkFlags(command))).action(sweepFile);
}

function variation(text: string, earlier: Variation[] = []): Variation[] {
  const match = /^(?:--)?([\w-]+)=(.+)$/.exec(text);
  if (!match) throw new InvalidArgumentError('It must be a name and its values, as in loss=0,0.1,0.3.');
  if (earlier.some(({ name }) => name === match[1])) throw new InvalidArgumentError('Give all its values at once.');
  return [...earlier, { name: match[1], values: [...new Set(match[2].split(',').map((value) => value.trim()))] }];
}

async function sweepFile(file: string, { output, vary = [], seeds: count, ...flags }: SweepFlags): Promise<void> {
  const lab = await import('@twintour/lab/sweep');
  const { conditionsOf } = await import('@twintour/simulator');
  const seeds = count ?? lab.DEFAULT_SEEDS;
  checkOption('seeds', seeds, wholeNumber(1));
  const grid = lab.gridOf(
    vary.map(({ values }) => values),
    seeds,
  );
  if (output !== undefined && extname(output).toLowerCase() !== '.csv') {
    throw new InputError(`--output ${output} must be a .csv. The plots are written beside it.`, 'BAD_OPTION');
  }
  const plotPath = (measure: string): string => `${output?.slice(0, -'.csv'.length)}-${measure}.svg`;
  const paths = output === undefined ? [] : [output, ...lab.MEASURE_NAMES.map(plotPath)];

  const { problem } = await readRequest(file, flags);
  const cells: Cell[] = [];
  for (const values of grid) {
    const settings = { ...flags, ...variedFlags(vary, values) };
    const { job } = await requestFor(problem, await readOptions(settings), settings.initialTour);
    cells.push({
      labels: Object.fromEntries(vary.map(({ name }, index) => [name, lab.parseLabel(values[index])])),
      jobFor: (seed) => ({ ...job, settings: { ...job.settings, seed } }),
      conditions: conditionsOf(settings),
    });
    for (const path of paths) await checkWritable(path, inputsOf(file, settings));
  }

  const line = new ProgressLine(flags.quiet);
  const showProgress = (done: number): void => line.write(`${done} of ${grid.length * seeds} runs done`);
  showProgress(0);
  const runs = await lab
    .runSweep(cells, {
      seeds: Array.from({ length: seeds }, (_, index) => (flags.seed ?? 1) + index),
      signal: interruption(),
      onRun: (_, done) => showProgress(done),
    })
    .finally(() => line.clear());
  if (runs.length === 0) return;

  const table = lab.sweepTable(runs).split('\n').map(printable).join('\n');
  if (flags.json) console.log(JSON.stringify({ name: problem.name, runs }));
  else process.stdout.write(output === undefined ? lab.sweepCsv(runs) : `${table}\n`);
  if (output !== undefined) {
    await writeAtomically(output, lab.sweepCsv(runs));
    for (const measure of lab.MEASURE_NAMES)
      await writeAtomically(plotPath(measure), lab.plotSweep(runs, measure, { name: problem.name }));
  }
  if (!flags.quiet)
    console.error(output ? `Wrote ${paths.join(', ')}.` : `${table}\nFor plots, add --output FILE.csv.`);
}
