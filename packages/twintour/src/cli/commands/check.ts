// `twintour check`: says whether a tour is valid and how long it is, and verifies a proof that it is optimal.
import { checkTour, type ReadOptions, readGivenTour, readProblem } from '@twintour/formats';
import { unitOf } from '@twintour/geometry';
import type { Command } from 'commander';
import { checkProofFile } from '../check-proof.js';
import { EXIT } from '../exit.js';
import { addReadFlags } from '../flags.js';
import { checkOneStandardInput } from '../read-request.js';
import { counted, grouped } from '../text.js';
import { printWarnings } from '../write-outputs.js';

interface CheckFlags extends ReadOptions {
  readonly open?: boolean;
  readonly json?: boolean;
  readonly certificate?: string;
}

export function addCheck(program: Command): void {
  const command = program
    .command('check')
    .description('say whether a tour is valid, how long it is, and whether a proof shows it to be optimal')
    .argument('<FILE>', 'cities or a distance matrix')
    .argument('<TOUR>', 'a .tour, a result in JSON or CSV, or a list of ids')
    .option('--open', 'measure a path that does not return; a .tour or .json from solve says so itself')
    .option(
      '--certificate <PROOF>',
      'verify a proof from solve --certificate; exit 0 only if it shows the tour to be optimal',
    )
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
  const proof =
    valid && flags.certificate !== undefined ? await checkProofFile(flags.certificate, problem, ids, closed) : null;
  const verdict = flags.certificate !== undefined && {
    optimal: proof?.optimal ?? false,
    faults: proof?.optimal === false ? [proof.text] : faults,
  };
  if (flags.json) console.log(JSON.stringify({ valid, cities: count, length, unit, closed, faults, ...verdict }));
  else if (valid && length !== null) {
    const route = `${closed ? 'tour' : 'path'} through ${counted(count, 'city', 'cities')}`;
    console.log(`A valid ${route}, ${grouped(length)}${unit ? ` ${unit}` : ''} long.`);
    if (proof?.optimal) console.log(proof.text);
  }
  if (valid && proof?.optimal !== false) return;
  const lines = proof ? [proof.text] : [`${tourFile} is not a valid tour of ${file}.`, ...faults];
  console.error(`twintour: ${lines.join('\n  ')}`);
  process.exitCode = EXIT.badInput;
}
