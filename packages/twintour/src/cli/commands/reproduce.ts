// The `reproduce` command, which repeats the paper's experiment.
import { checkOption, parseOptions, wholeNumber } from '@twintour/actors';
import { InputError } from '@twintour/core';
import { checkOutput, problemOfPoints, type ReadOptions, writeAtomically } from '@twintour/formats';
import { METHOD_NAMES, type MethodName } from '@twintour/genetics';
import { availableCores } from '@twintour/transport';
import { type Command, Option } from 'commander';
import { THREADS } from '../../solve.js';
import { interruption } from '../exit.js';
import { addReadFlags, number } from '../flags.js';
import { ProgressLine } from '../progress-line.js';
import { grouped, printable } from '../text.js';

interface ReproduceFlags extends ReadOptions {
  readonly method: MethodName;
  readonly trials: number;
  readonly seed: number;
  readonly optimum?: number;
  readonly threads?: number;
  readonly plot?: string;
  readonly animation?: string;
  readonly json?: boolean;
  readonly quiet?: boolean;
}

const TRIALS = wholeNumber(1, 1_000_000);
const BAR_COLUMNS = 30;

export function addReproduce(program: Command): void {
  const command = program
    .command('reproduce')
    .description("repeat the paper's experiment, and compare the results with its claims")
    .argument('[FILE...]', 'instances; without any, it generates some of each size in Table 1')
    .optionsGroup('Experiment:')
    .addOption(
      new Option('--method <METHOD>', 'the genetic algorithm to use').choices(METHOD_NAMES).default('triangles'),
    )
    .option('--trials <N>', 'trials of each instance', number, 30)
    .option('--seed <S>', 'the seed of all trials and of the generated instances', number, 1)
    .option('--optimum <LENGTH>', 'for one FILE; by default from a .opt.tour or an optima.csv beside it', number)
    .option('--threads <T>', 'threads of this machine; every core by default', number)
    .optionsGroup('Output:')
    .option('--plot <FILE>', 'write a box plot of the excess as an .svg')
    .option('--animation <FILE>', 'write an animated .svg that removes triangles to form a tour of the first FILE')
    .option('--json', 'print the results as one JSON object')
    .option('--quiet', 'print no progress');
  addReadFlags(command).action(reproduce);
}

async function reproduce(files: string[], flags: ReproduceFlags): Promise<void> {
  const { method, trials, seed, threads = availableCores() } = flags;
  await checkFlags(files, flags);
  const lab = await import('@twintour/lab/reproduce');
  const instances = files.length > 0 ? [] : lab.generatedInstances(seed);
  const generatedHundred = instances.find(({ cities }) => cities.count === 100);
  for (const file of files) {
    const instance = await lab.readInstance(file, flags);
    instances.push({ ...instance, name: printable(instance.name) });
  }
  const animated = generatedHundred ?? instances[0];
  if (flags.animation) lab.checkAnimatable(animated);

  const line = new ProgressLine(flags.quiet);
  const onProgress = (stage: string, done: number, total: number): void => {
    const bar = '#'.repeat(Math.floor((BAR_COLUMNS * done) / Math.max(total, 1))).padEnd(BAR_COLUMNS, '.');
    line.write(`[${bar}] ${grouped(done)} of ${grouped(total)} ${stage}`);
  };
  const series = await lab
    .runExperiment(instances, { method, trials, seed, threads, signal: interruption(), onProgress })
    .finally(() => line.clear());
  if (series.length === 0) return console.error('twintour: interrupted before any trial had ended.');

  const summary = lab.summarise(series, method, seed);
  console.log(flags.json ? JSON.stringify(summary) : lab.reportOf(summary, series));
  if (flags.plot) await writeAtomically(flags.plot, lab.plotOf(summary, series));
  if (flags.animation) await writeAtomically(flags.animation, lab.animationOf(animated.cities, seed));
}

async function checkFlags(
  files: string[],
  { seed, optimum, trials, threads, plot, animation }: ReproduceFlags,
): Promise<void> {
  parseOptions({ seed, optimum });
  checkOption('trials', trials, TRIALS);
  checkOption('threads', threads ?? 1, THREADS);
  if (optimum !== undefined && files.length !== 1) {
    throw new InputError('--optimum is for one FILE. For several, put an optima.csv beside them.', 'BAD_OPTION');
  }
  if (plot !== undefined && plot === animation) {
    throw new InputError('--plot and --animation name the same file. Give each its own.', 'BAD_OPTION');
  }
  for (const path of [plot, animation].filter((each) => each !== undefined)) {
    if (!/\.svg$/i.test(path)) throw new InputError(`${path}: a drawing's name must end in .svg.`, 'BAD_OPTION');
    // Neither drawing depends on what a problem can be rendered as, so any cities will do for the check.
    await checkOutput(path, problemOfPoints([[0, 0]]), { inputs: files });
  }
}
