// The groups of flags that several commands share. Ranges are checked by the same code that checks the library's options.
import { type JobOptions, PACES } from '@twintour/actors';
import { LAYERS, type Layer, READ_FLAGS } from '@twintour/formats';
import { EFFORTS, METHOD_NAMES } from '@twintour/genetics';
import { type Command, InvalidArgumentError, Option } from 'commander';

/** Job options as typed: two of them name files. */
export interface JobFlags extends Omit<JobOptions, 'initialTour' | 'topology'> {
  readonly initialTour?: string;
  readonly topology?: string;
}

export interface OutputFlags {
  readonly output?: string[];
  readonly layers?: Layer[];
  readonly json?: boolean;
  readonly quiet?: boolean;
}

export function number(text: string): number {
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) throw new InvalidArgumentError('It must be a number.');
  return Number(text);
}

export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

export function addJobFlags(command: Command): Command {
  return command
    .optionsGroup('Route:')
    .option('--open', 'find a path that does not return to its start')
    .option('--start <ID>', 'the first city, by its id, or by its number from 1 if there are no ids')
    .option('--end <ID>', 'the last city; implies --open, unless it equals --start')
    .option('--initial-tour <FILE>', 'a tour to improve; the result is never longer')
    .optionsGroup('Search:')
    .addOption(new Option('--method <METHOD>', 'how tours are bred; edges by default').choices(METHOD_NAMES))
    .addOption(new Option('--effort <EFFORT>', 'more time for a shorter tour; normal by default').choices(EFFORTS))
    .option('--seed <S>', 'the same seed repeats a run; by default one is chosen and reported', number)
    .option(
      '--actors <K>',
      'how many tours evolve side by side; by default it follows from the cities and the effort',
      number,
    )
    .option('--mutation-rate <P>', 'the chance that an actor mutates in a generation', number)
    .option(
      '--topology <NAME|FILE>',
      'who mates with whom: random (the default), ring, torus, star, or a file of pairs',
    )
    .addOption(new Option('--pace <PACE>', 'whether actors wait for each other; lockstep by default').choices(PACES))
    .optionsGroup('Stopping:')
    .option(
      '--time-limit <SECONDS>',
      'end within this time, reading included; without it the run ends by itself',
      number,
    )
    .option('--max-generations <G>', 'stop after this many generations', number)
    .option('--max-evaluations <E>', 'evaluate at most this many tours', number)
    .option('--optimum <LENGTH>', 'the best length known; report the excess over it', number)
    .option('--bound', 'compute a lower bound, and report the most that the tour can be above optimal')
    .option('--epsilon <E>', 'stop within E (0.01 is 1%) of --optimum, or else of the lower bound', number);
}

export function addReadFlags(command: Command): Command {
  command.optionsGroup('Input:');
  for (const [name, { value, description, choices }] of Object.entries(READ_FLAGS)) {
    const option = new Option(`--${name} <${value}>`, description);
    command.addOption(choices ? option.choices(choices) : option);
  }
  return command;
}

export function addOutputFlags(command: Command): Command {
  return command
    .optionsGroup('Output:')
    .option('-o, --output <FILE>', 'write a .tour, .csv, .json, .geojson, .gpx or .svg; repeatable', repeated)
    .option('--layers <LIST>', `what an .svg shows: any of ${LAYERS.join(',')}; tour by default`, layers)
    .option('--json', 'print the result as one JSON object')
    .option('--quiet', 'print no progress and no notes');
}

function layers(text: string): Layer[] {
  const names = text.split(',').map((name) => name.trim()) as Layer[];
  if (names.every((name) => LAYERS.includes(name))) return names;
  throw new InvalidArgumentError(`The layers are ${LAYERS.join(', ')}.`);
}
