// The entry point of `npm run bench -- [SUITE...] [OPTION...]`. Every other module in this folder is a suite: it exports
// `run(options)`, prints Markdown tables, and has one line of help as the first line of its opening comment.
import { readdirSync, readFileSync } from 'node:fs';
import { Command, InvalidArgumentError } from 'commander';
import { type BenchOptions, UsageError } from './harness/options.js';

const SUITES = readdirSync(new URL('.', import.meta.url))
  .filter((file) => file.endsWith('.ts') && file !== 'run.ts')
  .map((file) => file.slice(0, -'.ts'.length));

function helpOf(suite: string): string {
  const [firstLine] = readFileSync(new URL(`${suite}.ts`, import.meta.url), 'utf8').split('\n');
  return `  ${suite.padEnd(12)} ${firstLine.replace('// ', '')}`;
}

const HELP = `
Suites (quality by default; a suite ignores the options that do not apply to it):
${SUITES.map(helpOf).join('\n')}

Environment:
  TSPLIB_DIR                      the instances and their optima.csv; ../shared/tsplib by default
  LARGE_DIR                       NAME.tsp.xz and best-known.csv (name,cities,best); ../shared/large by default
  EAX_BIN, LKH_BIN, LINKERN_BIN   the peers; one that is not named is not run
  CONCORDE_BIN                    the peer of the proof suite
  BASELINE_BIN                    bin/twintour.js of another built checkout, to run as a peer`;

function positive(text: string): number {
  if (!(Number(text) > 0 && Number.isFinite(Number(text)))) throw new InvalidArgumentError('It must be above 0.');
  return Number(text);
}

function seedsUpTo(text: string): number[] {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number from 1 up.');
  return Array.from({ length: Number(text) }, (_, index) => index + 1);
}

const command = new Command('npm run bench --')
  .argument('[SUITE...]')
  .option('--instances <NAMES>', 'such as pr2392,uniform5000,clustered5000', (text) => text.split(','))
  .option('--seeds <N>', 'run seeds 1 to N', seedsUpTo)
  .option('--eax-timeout <SECONDS>', 'end a run of GA-EAX after so long', positive, 900)
  .option('--lkh-timeout <SECONDS>', 'end a run of LKH after so long', positive, 300)
  .option('--linkern-timeout <SECONDS>', 'end a run of linkern after so long', positive, 300)
  .option('--concorde-timeout <SECONDS>', 'end a run of Concorde after so long', positive, 120)
  .option('--time-limit <SECONDS>', 'for each proof of the floors suite', positive, 120)
  .option('--plots <FOLDER>', 'where the peers and scaling suites draw', '.cache/bench')
  .addHelpText('after', HELP)
  .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
  .parse();

const wanted = command.args.length > 0 ? command.args : ['quality'];
const unknown = wanted.find((name) => !SUITES.includes(name));
if (unknown) command.error(`There is no suite "${unknown}". The suites are ${SUITES.join(', ')}.`);
try {
  for (const name of wanted) {
    console.log(`\n## ${name}\n`);
    await (await import(`./${name}.js`)).run(command.opts<BenchOptions>());
  }
} catch (error) {
  if (error instanceof UsageError) command.error(error.message);
  throw error;
}
