import { checkTour, type ReadOptions, readGivenTour, readProblem } from '@twintour/formats';
import { unitOf } from '@twintour/geometry';
import type { Command } from 'commander';
import { EXIT } from '../exit.js';
import { addReadFlags } from '../flags.js';
import { checkOneStandardInput } from '../read-request.js';
import { counted, grouped } from '../text.js';
import { printWarnings } from '../write-outputs.js';

interface CheckFlags extends ReadOptions {
  readonly open?: boolean;
  readonly json?: boolean;
}

export function addCheck(program: Command): void {
  const command = program
    .command('check')
    .description('say whether a tour is valid, and how long it is')
    .argument('<FILE>', 'cities or a distance matrix')
    .argument('<TOUR>', 'a .tour, a result in JSON or CSV, or a list of ids')
    .option('--open', 'measure a path that does not return; a .tour or .json from solve says so itself')
    .option('--json', 'print the answer as one JSON object');
  addReadFlags(command).action(check);
}

async function check(file: string, tourFile: string, flags: CheckFlags): Promise<void> {
  checkOneStandardInput(file, tourFile);
  const problem = await readProblem(file, flags);
  printWarnings(problem);
  const { ids, open } = await readGivenTour(tourFile, problem);
  const closed = !(flags.open || open);
  const { valid, length, faults } = checkTour(problem, ids, closed);
  const { count, metric } = problem.cities;
  const unit = unitOf(metric);
  if (flags.json) console.log(JSON.stringify({ valid, cities: count, length, unit, closed, faults }));
  else if (valid && length !== null) {
    const route = `${closed ? 'tour' : 'path'} through ${counted(count, 'city', 'cities')}`;
    console.log(`A valid ${route}, ${grouped(length)}${unit ? ` ${unit}` : ''} long.`);
  }
  if (valid) return;
  console.error([`twintour: ${tourFile} is not a valid tour of ${file}.`, ...faults].join('\n  '));
  process.exitCode = EXIT.badInput;
}
