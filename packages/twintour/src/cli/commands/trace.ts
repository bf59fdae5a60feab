// `twintour trace`: summarises a trace, and writes a report or a timeline for Perfetto.
import { resolve } from 'node:path';
import { InputError } from '@twintour/core';
import { checkWritable, writeAtomically } from '@twintour/formats';
import type { Command } from 'commander';
import { printable } from '../text.js';

interface TraceCommandFlags {
  readonly json?: boolean;
  readonly output?: string;
  readonly perfetto?: string;
}

export function addTrace(program: Command): void {
  program
    .command('trace')
    .description('summarise what --trace recorded')
    .argument('<FILE>', 'a trace; - reads standard input')
    .option('--json', 'print the summary as one JSON object')
    .option('-o, --output <FILE>', 'write a report as one HTML page')
    .option('--perfetto <FILE>', 'write JSON that Perfetto opens as a timeline')
    .action(summariseFile);
}

async function summariseFile(file: string, { json, output, perfetto }: TraceCommandFlags): Promise<void> {
  const paths = [output, perfetto].filter((path) => path !== undefined);
  if (new Set(paths.map((path) => resolve(path))).size < paths.length) {
    throw new InputError(`--output and --perfetto both name ${output}. Give each a file of its own.`, 'BAD_OPTION');
  }
  for (const path of paths) await checkWritable(path, [file]);
  const { analyseTrace, reportOf, summaryText } = await import('@twintour/lab/traces');
  const summary = await analyseTrace(file, perfetto);
  console.log(json ? JSON.stringify(summary) : summaryText(summary).split('\n').map(printable).join('\n'));
  if (output !== undefined) await writeAtomically(output, reportOf(summary));
  if (paths.length > 0) console.error(`Wrote ${paths.join(', ')}.`);
}
