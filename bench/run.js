// `npm run bench -- [SUITE...] [OPTION...]`. Each suite is a module here that exports `run` and prints Markdown tables.
import '../scripts/ensure-built.js';
import { Command, InvalidArgumentError } from 'commander';
import { UsageError } from './harness/usage-error.js';

/** These run the built command as a whole process, and take the options. */
const SOLVING_SUITES = {
  quality: 'the default settings on eight instances, and GA-EAX on the largest',
  peers: 'the default settings beside every peer, with plots of excess against time',
  linkern: 'twintour in the time that linkern takes',
  thorough: 'how often --effort thorough finds the optimum',
  million: 'length, memory and overrun on 100,000 and 1,000,000 cities',
  threads: 'two threads against one',
  cluster: 'NATS against threads, time limits, resuming after faults, and memory',
  bound: 'how close the lower bound comes, and how soon',
};
const OTHER_SUITES = ['reading', 'dashboard', 'tracing', 'calibration', 'prediction', 'simulator', 'triangles'];
const SUITES = [...Object.keys(SOLVING_SUITES), ...OTHER_SUITES];

const HELP = `
Suites:
${Object.entries(SOLVING_SUITES)
  .map(([name, purpose]) => `  ${name.padEnd(10)} ${purpose}`)
  .join('\n')}
With none named, quality runs. These take no options:
  ${OTHER_SUITES.join(', ')}.

Environment:
  TSPLIB_DIR                      the instances and their optima.csv; ../shared/tsplib by default
  EAX_BIN, LKH_BIN, LINKERN_BIN   the peers; one that is not named is not run`;

function positive(text) {
  if (!(Number(text) > 0 && Number.isFinite(Number(text)))) throw new InvalidArgumentError('It must be above 0.');
  return Number(text);
}

function seedsUpTo(text) {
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
  .option('--time-limit <SECONDS>', "for the million suite's largest instance", positive, 120)
  .option('--plots <FOLDER>', 'where the peers suite draws', '.cache/bench')
  .addHelpText('after', HELP)
  .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
  .parse();

const wanted = command.args.length > 0 ? command.args : ['quality'];
const unknown = wanted.find((name) => !SUITES.includes(name));
if (unknown) command.error(`There is no suite "${unknown}". The suites are ${SUITES.join(', ')}.`);
try {
  for (const name of wanted) {
    console.log(`\n## ${name}\n`);
    await (await import(`./${name}.js`)).run(command.opts());
  }
} catch (error) {
  if (error instanceof UsageError) command.error(error.message);
  throw error;
}
