import { Command } from 'commander';
import { addCheck } from './commands/check.js';
import { addCluster } from './commands/cluster.js';
import { addCoordinator } from './commands/coordinator.js';
import { addGenerate } from './commands/generate.js';
import { addJobs } from './commands/jobs.js';
import { addReproduce } from './commands/reproduce.js';
import { addSimulate } from './commands/simulate.js';
import { addSolve } from './commands/solve.js';
import { addSweep } from './commands/sweep.js';
import { addTrace } from './commands/trace.js';
import { addWorker } from './commands/worker.js';

declare const TWINTOUR_VERSION: string | undefined;

/** Every command's module loads at start-up, so each imports its heavy parts only when it runs. */
const COMMANDS = [
  addSolve,
  addCheck,
  addGenerate,
  addCluster,
  addCoordinator,
  addWorker,
  addJobs,
  addSimulate,
  addSweep,
  addTrace,
  addReproduce,
];

export function createProgram(): Command {
  const program = new Command('twintour')
    .description('Finds short tours through cities, with actors that evolve until they are twins.')
    .version(typeof TWINTOUR_VERSION === 'string' ? TWINTOUR_VERSION : 'unbuilt')
    .configureOutput({ outputError: (message, write) => write(withWayOut(message)) })
    .showHelpAfterError('Add --help for the usage.')
    .exitOverride();
  for (const add of COMMANDS) add(program);
  return program;
}

/** Commander's complaint in our voice, with help for a file that is named in the wrong place. */
function withWayOut(complaint: string): string {
  const message = complaint.replace(/^error:/, 'twintour:');
  const file = /unknown command '(.*\.\w+)'/.exec(message)?.[1];
  if (file) return `${message}(Did you mean twintour solve ${file}?)\n`;
  const isSecondFile = /too many arguments for '(?:solve|simulate)'/.test(message);
  return isSecondFile ? `${message}(It takes one input. A file to write comes after --output.)\n` : message;
}
