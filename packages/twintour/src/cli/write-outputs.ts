// Prints a result and its warnings, and writes the files that `--output` and `--certificate` name.
import type { SolveResult } from '@twintour/actors';
import { type Problem, writeAtomically, writeResult } from '@twintour/formats';
import type { JobFlags, OutputFlags } from './flags.js';
import { printable, summaryOf } from './text.js';

/** Few enough cities for their order to be worth reading on a screen. */
const LISTED_CITIES = 30;

const printedWarnings = new Set<string>();

/** Prints each warning once, even with `--quiet`: on reading the input, or else with the result of an earlier job. */
export function printWarnings({ warnings = [] }: Pick<Problem, 'warnings'>): void {
  for (const warning of warnings) if (!printedWarnings.has(warning)) console.error(`warning: ${printable(warning)}`);
  for (const warning of warnings) printedWarnings.add(warning);
}

/** If one file cannot be written, the others are still written and the result is still printed. */
export async function writeOutputs(
  problem: Problem,
  result: SolveResult,
  flags: OutputFlags & Pick<JobFlags, 'bound' | 'prove' | 'certificate'>,
  certificate?: string,
): Promise<void> {
  const { output = [], layers, json, quiet, bound, prove } = flags;
  const proofs = flags.certificate !== undefined && certificate ? [flags.certificate] : [];
  const writes = await Promise.allSettled([
    ...output.map((path) => writeResult(path, problem, result, { layers })),
    ...proofs.map((path) => writeAtomically(path, certificate as string)),
  ]);
  printWarnings(result);
  process.stdout.write(`${json ? JSON.stringify(result) : summaryOf(result)}\n`);
  if (flags.certificate !== undefined && !certificate) {
    const cause = result.optimal ? 'the job kept no proof, or it was too large' : 'the tour is not proven optimal';
    console.error(`warning: ${flags.certificate} was not written: ${cause}.`);
  }
  if ((bound || prove) && result.lowerBound === null && !quiet)
    console.error('There was no time to prove a lower bound.');
  if (!json && output.length === 0) {
    if (result.cities <= LISTED_CITIES) console.log(`The order: ${printable(result.tour.join(', '))}`);
    else if (!quiet) console.error('To keep the tour, add --output FILE or --json.');
  }
  const written = [...output, ...proofs].filter((_, index) => writes[index].status === 'fulfilled');
  if (!quiet && written.length > 0) console.error(`Wrote ${written.join(', ')}.`);
  for (const write of writes) if (write.status === 'rejected') throw write.reason;
}
