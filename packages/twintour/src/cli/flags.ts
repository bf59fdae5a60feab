// The groups of flags that several commands share. Ranges are checked by the same code that checks the library's options.
import { describeOption, flagOf, JOB_OPTIONS, type JobOption, type JobOptions, OPTION_GROUPS } from '@twintour/actors';
import { LAYERS, type Layer, OUTPUT_FORMATS, READ_FLAGS } from '@twintour/formats';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { PicklistSchema } from 'valibot';

/** Job options as typed: two of them name files. */
export interface JobFlags extends Omit<JobOptions, 'initialTour' | 'topology' | 'certificate'> {
  readonly certificate?: string;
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

/** Adds a flag for each entry in the table of job options. */
export function addJobFlags(command: Command): Command {
  for (const group of OPTION_GROUPS) {
    command.optionsGroup(`${group}:`);
    for (const [name, option] of Object.entries(JOB_OPTIONS)) {
      if (option.group === group) command.addOption(jobFlag(name, option));
    }
  }
  return command;
}

function jobFlag(name: string, option: JobOption): Option {
  const { placeholder, schema } = option;
  const description = describeOption({ ...option, description: option.flagDescription ?? option.description });
  const flag = new Option(
    placeholder ? `${flagOf(name)} <${placeholder}>` : flagOf(name),
    description.replace(/`(\w+)`/g, (_, other) => flagOf(other)),
  );
  if (schema.type === 'number') return flag.argParser(number);
  return schema.type === 'picklist' ? flag.choices((schema as PicklistSchema<string[], undefined>).options) : flag;
}

export function addReadFlags(command: Command): Command {
  command.optionsGroup('Input:');
  for (const [name, { value, description, choices }] of Object.entries(READ_FLAGS)) {
    const option = new Option(`--${name} <${value}>`, description);
    command.addOption(choices ? option.choices(choices) : option);
  }
  return command.option(
    '--stops <FILE>',
    "for a matrix: the table of its stops, which gives the output's rows and a map",
  );
}

export function addOutputFlags(command: Command): Command {
  return command
    .optionsGroup('Output:')
    .option('-o, --output <FILE>', `write a .${OUTPUT_FORMATS.join(', .')}; repeatable`, repeated)
    .option('--layers <LIST>', `what an .svg shows: any of ${LAYERS.join(',')}; tour by default`, layers)
    .option('--json', 'print the result as one JSON object')
    .option('--quiet', 'print no progress and no notes, only warnings');
}

function layers(text: string): Layer[] {
  const names = text.split(',').map((name) => name.trim()) as Layer[];
  if (names.every((name) => LAYERS.includes(name))) return names;
  throw new InvalidArgumentError(`The layers are ${LAYERS.join(', ')}.`);
}
