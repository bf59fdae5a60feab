// Assembles the `twintour` program from its commands.
import { Command } from 'commander';
import { addCheck } from './commands/check.js';
import { addCluster } from './commands/cluster.js';
import { addCoordinator } from './commands/coordinator.js';
import { addGenerate } from './commands/generate.js';
import { addJobs } from './commands/jobs.js';
import { addReplay } from './commands/replay.js';
import { addReproduce } from './commands/reproduce.js';
import { addSimulate } from './commands/simulate.js';
import { addSolve } from './commands/solve.js';
import { addSweep } from './commands/sweep.js';
import { addTap } from './commands/tap.js';
import { addTrace } from './commands/trace.js';
import { addWorker } from './commands/worker.js';
import { examples, optionDescription, withHint } from './help.js';

declare const TWINTOUR_VERSION: string | undefined;

/** Every command's module loads at start-up, so each imports its heavy parts only when it runs. */
const COMMANDS = {
  'Solving:': [addSolve, addCheck, addGenerate],
  'On a cluster:': [addCluster, addCoordinator, addWorker, addJobs],
  'Studying the actors:': [addSimulate, addSweep, addTrace, addReplay, addTap, addReproduce],
};

export function createProgram(): Command {
  const program = new Command('twintour')
    .description('Solves the travelling salesman problem: finds a short route through a set of cities.')
    .version(typeof TWINTOUR_VERSION === 'string' ? TWINTOUR_VERSION : 'unbuilt', '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .configureHelp({ optionDescription })
    .addHelpText(
      'after',
      examples('generate --cities 500 --output cities.csv', 'solve cities.csv --output tour.svg', 'solve --help'),
    )
    .configureOutput({ outputError: (message, write) => write(withHint(message)) })
    .showHelpAfterError('Add --help for the usage.')
    .exitOverride();
  for (const [group, commands] of Object.entries(COMMANDS)) {
    program.commandsGroup(group);
    for (const add of commands) add(program);
  }
  return program.commandsGroup('Help:').helpCommand('help [COMMAND]', "print a command's flags");
}
