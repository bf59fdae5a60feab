// `twintour generate`: writes random cities.
import { randomInt } from 'node:crypto';
import { extname } from 'node:path';
import { checkOption, wholeNumber } from '@twintour/actors';
import { InputError, LIMITS } from '@twintour/core';
import { checkWritable, renderCities, writeAtomically } from '@twintour/formats';
import { generateCities, SHAPES, type Shape } from '@twintour/geometry';
import { type Command, Option } from 'commander';
import { number } from '../flags.js';

interface GenerateFlags {
  readonly cities: number;
  readonly shape: Shape;
  readonly seed?: number;
  readonly output?: string;
}

const FORMATS: Record<string, 'csv' | 'tsplib' | 'json'> = { '.csv': 'csv', '.tsp': 'tsplib', '.json': 'json' };

export function addGenerate(program: Command): void {
  program
    .command('generate')
    .description('generate random cities, as CSV on standard output')
    .requiredOption('--cities <N>', 'the number of cities; required', number)
    .addOption(new Option('--shape <SHAPE>', 'how the cities are distributed').choices(SHAPES).default('uniform'))
    .option('--seed <S>', 'the same seed gives the same cities; by default one is chosen and reported', number)
    .option('-o, --output <FILE>', 'write a .csv, .tsp or .json instead')
    .action(generate);
}

async function generate({ cities: count, shape, seed: given, output }: GenerateFlags): Promise<void> {
  const seed = given ?? randomInt(2 ** 31);
  checkOption('cities', count, wholeNumber(1, LIMITS.cities));
  checkOption('seed', seed, wholeNumber(0));
  const format = output === undefined ? 'csv' : FORMATS[extname(output).toLowerCase()];
  if (!format) throw new InputError(`${output}: generate writes .csv, .tsp or .json.`, 'BAD_OPTION');
  if (output !== undefined) await checkWritable(output, []);

  const cities = {
    ...generateCities(count, shape, seed),
    metric: format === 'tsplib' ? 'EUC_2D' : 'euclidean',
  } as const;
  const text = renderCities(format, { name: `${shape}${count}-${seed}`, cities, ids: null });
  if (output === undefined) process.stdout.write(text);
  else await writeAtomically(output, text);
  if (given === undefined) console.error(`The seed was ${seed}.`);
}
